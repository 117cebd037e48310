package dev.succinct.solr.harness;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A Solr node in a JVM of its own, on loopback. It ends when this JVM does. */
public final class SolrProcess extends SolrHome implements Closeable {
  /** The system property that gives the port. Without it, Solr takes a free one. */
  public static final String PORT = "harness.port";

  private static final String READY = "Solr is at ";

  private final Process process;
  private final Endpoint root;

  /**
   * Starts Solr, with the cores that {@code home} already has. Warnings go to {@code
   * home/solr.log}.
   *
   * @param classPath must hold Solr and this harness
   */
  public SolrProcess(Path home, String classPath, String... jvmOptions) throws IOException {
    super(home);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.add("-Dsolr.log.level=warn");
    command.addAll(List.of(jvmOptions));
    command.addAll(List.of("-cp", classPath, SolrProcess.class.getName(), home().toString()));
    Path log = home.resolve("solr.log");
    process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    BufferedReader out = process.inputReader(StandardCharsets.UTF_8);
    String line = out.readLine();
    while (line != null && !line.startsWith(READY)) {
      line = out.readLine();
    }
    if (line == null) {
      throw new IOException("Solr did not start:\n" + Files.readString(log));
    }
    root = new Endpoint(line.substring(READY.length()));
  }

  /** Serves the home folder {@code args[0]} until standard input ends. */
  public static void main(String[] args) {
    int status = 0;
    try (SolrNode node = SolrNode.start(Path.of(args[0]), Integer.getInteger(PORT, 0))) {
      System.out.println(READY + node.root().url());
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (Exception e) {
      e.printStackTrace(System.err);
      status = 1;
    }
    System.exit(status);
  }

  @Override
  public Endpoint root() {
    return root;
  }

  /** Ends Solr at once, as {@code kill -9} does. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Stops Solr in good order. */
  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
    process.onExit().completeOnTimeout(process, 2, TimeUnit.MINUTES).join();
    kill();
  }
}
