package dev.succinct.suites.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.Test;

/** The jar keeps all that a release called API, and the check notices each kind of break. */
public class ApiTest {
  @Test
  void theJarKeepsTheReleasedApi() throws IOException {
    assertEquals("", String.join("\n", ReleasedApi.breachesOfCodec(Version.LATEST.major)));
  }

  /** The class as it was released. */
  public static class Released implements Cloneable {
    public static final int LIMIT = 1;

    public List<String> names(int count) {
      return List.of();
    }

    protected void hook() {}
  }

  /** It gains a supertype and a method, and inherits what it declared. */
  public static class Grown extends Released implements Serializable {
    private static final long serialVersionUID = 1;
    public static final int LIMIT = 1;

    public void more() {}
  }

  /** It cannot be extended. */
  public static final class Closed extends Released {}

  /** Each of its members has changed. */
  public abstract static class Changed {
    public static final int LIMIT = 2;

    protected Changed() {}

    public List<Object> names(int count) {
      return List.of();
    }

    protected final void hook() throws IOException {}

    public abstract void more();
  }

  @Test
  void anAdditionPasses() {
    assertEquals("", breaches(Grown.class));
  }

  @Test
  void aBreakFails() {
    assertTrue(breaches(Closed.class).contains("can be extended"));
    String breaches = breaches(Changed.class);
    for (String fact :
        List.of(
            "is a java.lang.Cloneable",
            "is not abstract",
            "LIMIT = 1",
            "public new()",
            "public java.util.List<java.lang.String> names(int)",
            "protected void hook()",
            "can override hook()",
            "a subclass must implement more()")) {
      assertTrue(breaches.contains(": " + fact), fact + " is not among\n" + breaches);
    }
  }

  /** The breaches if {@code later} took the place of {@link Released}. */
  private static String breaches(Class<?> later) {
    List<String> recorded =
        Signatures.of(Released.class).stream()
            .map(line -> line.replace(Released.class.getName(), later.getName()))
            .toList();
    return String.join("\n", Signatures.breaches(recorded, later));
  }
}
