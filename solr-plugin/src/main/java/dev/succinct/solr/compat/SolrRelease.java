package dev.succinct.solr.compat;

import dev.succinct.compat.LuceneRelease;
import org.apache.lucene.util.Version;

/**
 * Checks the jars against the running Solr. Every class that solrconfig.xml can name calls it. The
 * field types leave it to those, since Solr reports their failures as "Error loading parsing
 * schema".
 */
public final class SolrRelease {
  private static final String FOR_9 = "succinct-solr-plugin with succinct-codec";
  private static final String FOR_10 = "succinct-solr10-plugin with succinct-codec-lucene10";

  private SolrRelease() {}

  /**
   * Solr's major version is that of its Lucene, which says more: Solr 9.8 has Lucene 9.11.
   *
   * @throws IllegalStateException with a sentence that names the right jars
   */
  public static void require() {
    int major = Version.LATEST.major;
    if (major != MeteredHandler.SOLR_MAJOR || !LuceneRelease.isSupported()) {
      String remedy =
          !LuceneRelease.hasJar()
              ? FOR_9 + " on Solr 9.9 or 9.10, or " + FOR_10 + " on Solr 10.0"
              : major == 9 ? FOR_9 : FOR_10;
      throw new IllegalStateException(
          "The installed jars of Succinct Postings do not support this Solr, which has Lucene %s: use %s."
              .formatted(Version.LATEST, remedy));
    }
  }
}
