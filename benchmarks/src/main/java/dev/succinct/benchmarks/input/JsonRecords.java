package dev.succinct.benchmarks.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.succinct.benchmarks.harness.UserException;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * JSON Lines, or one JSON array of objects. A nested object's keys are joined with dots, and an
 * array gives its field several values.
 *
 * @param name the user's name for the file
 * @param copy its text in UTF-8
 */
record JsonRecords(Path name, Path copy, boolean array) implements Records {
  private static final Pattern LINE = Pattern.compile("line (\\d+)");

  @Override
  public void forEach(Visitor visitor) throws IOException {
    try (BufferedReader lines = Files.newBufferedReader(copy)) {
      if (array) {
        readArray(strict(lines), visitor);
        return;
      }
      long number = 1;
      for (String line; (line = lines.readLine()) != null; number++) {
        if (!Records.values(line).isEmpty()) {
          visitor.accept(number, readLine(number, Records.values(line).get(0)));
        }
      }
    }
  }

  private Map<String, List<String>> readLine(long number, String line) throws IOException {
    try {
      JsonReader json = strict(new StringReader(line));
      Map<String, List<String>> cells = record(json, number);
      requireEnd(json);
      return cells;
    } catch (MalformedJsonException | EOFException e) {
      throw new UserException(
          "%s: line %d is not one whole JSON object; for plain text, add --format text"
              .formatted(name, number),
          e);
    }
  }

  private static void requireEnd(JsonReader json) throws IOException {
    if (json.peek() != JsonToken.END_DOCUMENT) {
      throw new MalformedJsonException("more follows the value");
    }
  }

  private void readArray(JsonReader json, Visitor visitor) throws IOException {
    try {
      json.beginArray();
      while (json.hasNext()) {
        long line = line(json);
        visitor.accept(line, record(json, line));
      }
      json.endArray();
      requireEnd(json);
    } catch (MalformedJsonException | EOFException e) {
      throw new UserException(
          "%s: line %d is not valid in a JSON array of objects".formatted(name, line(json)), e);
    }
  }

  /** Gson tells its place only in words; {@code TableInputTest} pins them. */
  private static long line(JsonReader json) {
    Matcher place = LINE.matcher(json.toString());
    return place.find() ? Long.parseLong(place.group(1)) : 0;
  }

  private static JsonReader strict(Reader in) {
    JsonReader json = new JsonReader(in);
    json.setStrictness(Strictness.STRICT);
    return json;
  }

  private Map<String, List<String>> record(JsonReader json, long line) throws IOException {
    if (json.peek() != JsonToken.BEGIN_OBJECT) {
      throw new MalformedJsonException("not an object");
    }
    Map<String, List<String>> cells = new LinkedHashMap<>();
    flatten(json, "", line, cells);
    return cells;
  }

  /** Gson's limit on nesting bounds the recursion. */
  private void flatten(JsonReader json, String path, long line, Map<String, List<String>> cells)
      throws IOException {
    switch (json.peek()) {
      case BEGIN_OBJECT -> {
        Set<String> keys = new HashSet<>();
        json.beginObject();
        while (json.hasNext()) {
          String key = composed(json.nextName()).strip();
          if (!keys.add(key)) {
            throw new UserException("%s: line %d has the key %s twice".formatted(name, line, key));
          }
          flatten(json, path.isEmpty() ? key : path + "." + key, line, cells);
        }
        json.endObject();
      }
      case BEGIN_ARRAY -> {
        json.beginArray();
        while (json.hasNext()) {
          flatten(json, path, line, cells);
        }
        json.endArray();
      }
      case NULL -> {
        json.nextNull();
        add(cells, path, "");
      }
      case BOOLEAN -> add(cells, path, Boolean.toString(json.nextBoolean()));
      default -> add(cells, path, composed(json.nextString()));
    }
  }

  private static void add(Map<String, List<String>> cells, String path, String value) {
    cells.computeIfAbsent(path, unused -> new ArrayList<>()).addAll(Records.values(value));
  }

  /** An escape can hide a decomposed accent, or half a surrogate pair, from the file's decoder. */
  private static String composed(String text) {
    return Normalizer.normalize(new String(text.getBytes(UTF_8), UTF_8), Normalizer.Form.NFC);
  }

  @Override
  public String describe() {
    return array ? "a JSON array" : "JSON Lines";
  }

  @Override
  public boolean usesDecimalPoint() {
    return true;
  }
}
