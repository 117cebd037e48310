package dev.succinct.solr.harness;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * The URL of a node, a core or a collection, and JSON calls to it. Parameters are given as name,
 * value, name, value. A status other than 200 gives an {@link HttpError}.
 */
public record Endpoint(String url) {
  private static final Duration TIMEOUT = Duration.ofMinutes(5);
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  /** The core or collection of this name on this node. */
  public Endpoint child(String name) {
    return new Endpoint(url + "/" + name);
  }

  /** Calls a handler, such as {@code /get}. */
  public JsonNode get(String path, Object... params) {
    return send(request(path, params).GET());
  }

  /**
   * Sums the samples of a metric of this Solr 10 node, which answers in Prometheus's text format.
   *
   * @param labels such as {@code core="books"}; a sample counts if it has them all
   */
  public double metric(String name, String... labels) {
    return body(request("/admin/metrics", "wt", "prometheus"))
        .lines()
        .filter(line -> line.startsWith(name + "{") && Stream.of(labels).allMatch(line::contains))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  /** Posts {@code body} as JSON: a string as it is, anything else as Jackson writes it. */
  public JsonNode post(String path, Object body, Object... params) {
    try {
      String json = body instanceof String text ? text : JSON.writeValueAsString(body);
      return send(
          request(path, params)
              .header("Content-Type", "application/json")
              .POST(BodyPublishers.ofString(json)));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** Searches. */
  public JsonNode select(Object... params) {
    return get("/select", params);
  }

  /** Adds documents or sends atomic updates, with no commit. */
  public JsonNode add(List<? extends Map<String, ?>> docs, Object... params) {
    return post("/update", docs, params);
  }

  /** Deletes the matches of a query, with no commit. */
  public void deleteByQuery(String query) {
    post("/update", Map.of("delete", Map.of("query", query)));
  }

  /** Commits and opens a new searcher. */
  public void commit() {
    post("/update", Map.of("commit", Map.of()));
  }

  /** Merges down to one segment, and commits. */
  public void optimize() {
    post("/update", Map.of("optimize", Map.of("maxSegments", 1)));
  }

  /** The ids of a search response's documents, in order. */
  public static List<String> ids(JsonNode response) {
    return response.required("response").required("docs").findValuesAsText("id");
  }

  private HttpRequest.Builder request(String path, Object... params) {
    if (params.length % 2 != 0) {
      throw new IllegalArgumentException("no value for parameter " + params[params.length - 1]);
    }
    StringJoiner query = new StringJoiner("&", url + path + "?", "");
    for (int i = 0; i < params.length; i += 2) {
      query.add(encode(params[i]) + "=" + encode(params[i + 1]));
    }
    return HttpRequest.newBuilder(URI.create(query.toString())).timeout(TIMEOUT);
  }

  private static String encode(Object value) {
    return URLEncoder.encode(value.toString(), StandardCharsets.UTF_8);
  }

  private static JsonNode send(HttpRequest.Builder request) {
    try {
      return JSON.readTree(body(request));
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For the Schema and Config APIs, Solr 10 has the cause only in the details. */
  private static String reason(JsonNode error) {
    return error.path("msg").asText() + error.path("details");
  }

  private static String body(HttpRequest.Builder request) {
    try {
      HttpResponse<String> response = HTTP.send(request.build(), BodyHandlers.ofString());
      String body = response.body();
      if (response.statusCode() != 200) {
        String message = body.startsWith("{") ? reason(JSON.readTree(body).path("error")) : "";
        throw new HttpError(response.statusCode(), message.isEmpty() ? body : message);
      }
      return body;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for Solr", e);
    }
  }
}
