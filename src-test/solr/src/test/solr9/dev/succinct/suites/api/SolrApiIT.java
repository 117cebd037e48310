package dev.succinct.suites.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The plugin keeps every class that a configuration for a release can name. */
class SolrApiIT {
  @Test
  void theJarKeepsTheReleasedApi() throws IOException {
    assertEquals("", String.join("\n", ReleasedApi.breachesOfSolrPlugin()));
  }
}
