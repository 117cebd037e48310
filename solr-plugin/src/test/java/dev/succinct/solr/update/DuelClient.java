package dev.succinct.solr.update;

import com.fasterxml.jackson.databind.JsonNode;
import dev.succinct.solr.harness.Endpoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One client of a {@link Duel}. It has documents of its own, so its results do not depend on how
 * the clients interleave; their commits, merges and deletes do move its documents between the log
 * and the index.
 */
final class DuelClient {
  private static final List<String> FIELDS =
      List.of("tags", "tags", "tags", "acl", "acl", "a_ss", "topics", "labels");

  private final Duel duel;
  private final String name;
  private final Random random;
  private final List<Object> history = new ArrayList<>();

  DuelClient(Duel duel, String name, Random random) {
    this.duel = duel;
    this.name = name;
    this.random = random;
  }

  void step() {
    boolean block = random.nextInt(4) == 0;
    String id = name + (block ? "b" + random.nextInt(2) : "d" + random.nextInt(3));
    Map<String, Object> update = new HashMap<>(Map.of("id", id));
    switch (random.nextInt(history.isEmpty() ? 1 : 24)) {
      case 0 -> post(List.of(document(name + "d0"), document(name + "d1"), parent(name + "b0")));
      case 1 -> send(block ? parent(id) : document(id));
      case 2, 3 -> send(with(withOperation(update), "n_l", Map.of("set", random.nextInt(9))));
      case 4 -> send(with(update, "n_l", Map.of("inc", 1)));
      case 5 -> send(with(withOperation(update), "hits", Map.of("inc", 1)));
      // Stock Solr misreads its log after it has updated a number of a block in place.
      case 6 -> send(block ? withOperation(update) : with(update, "hits", Map.of("inc", 1)));
      case 7 -> send(with(with(update, "tags", List.of("t1", "t3")), "hits", Map.of("inc", 1)));
      case 8, 9 -> sendVersioned(withOperation(update));
      case 10, 11 -> updateChild(name + "b0");
      case 12 -> post(Map.of("delete", id));
      case 13 -> deleteByQuery();
      case 14, 15 -> post(Map.of("commit", commit()));
      case 16 -> post(Map.of(random.nextInt(3) == 0 ? "optimize" : "commit", Map.of()));
      case 17, 18 -> duel.share(name + "-" + history.size() + "-" + random.nextInt(), block);
      case 19 -> send(withOperation(withOperation(update)));
      default -> send(withOperation(update));
    }
    if (random.nextBoolean()) {
      get(id);
    }
  }

  private Map<String, Object> commit() {
    return random.nextBoolean() ? Map.of("softCommit", true) : Map.of("openSearcher", false);
  }

  private static Map<String, Object> with(Map<String, Object> doc, String field, Object value) {
    doc.put(field, value);
    return doc;
  }

  private List<String> values() {
    return random.ints(random.nextInt(4), 0, 25).mapToObj(n -> "t" + (n < 20 ? n % 4 : n)).toList();
  }

  /** An unstored field is a set here, and on stock a list until it is read from the index. */
  private List<String> valuesFor(String field) {
    return field.equals("acl") ? values().stream().distinct().toList() : values();
  }

  private Map<String, Object> document(String id) {
    Map<String, Object> doc = new HashMap<>(Map.of("id", id, "body_t", "the text of " + id));
    FIELDS.forEach(field -> doc.put(field, valuesFor(field)));
    return doc;
  }

  private Map<String, Object> parent(String id) {
    List<Map<String, Object>> kids = new ArrayList<>();
    for (int i = random.nextInt(3); i > 0; i--) {
      kids.add(document(id + "k" + i));
    }
    return kids.isEmpty() ? document(id) : with(document(id), "kids", kids);
  }

  private Map<String, Object> withOperation(Map<String, Object> update) {
    String field = FIELDS.get(random.nextInt(FIELDS.size()));
    Object operand = random.nextBoolean() ? valuesFor(field) : "t" + random.nextInt(4);
    return with(
        update,
        field,
        switch (random.nextInt(8)) {
          case 0 -> Map.of("set", operand);
          // After a set to null, stock Solr fails to remove from a document in its log.
          case 1 -> Map.of("set", List.of());
          case 2 -> Map.of("removeregex", "t[02].*");
          case 3, 4 -> Map.of("remove", operand);
          case 5 -> Map.of("add-distinct", operand);
          default -> Map.of(field.equals("acl") ? "add-distinct" : "add", operand);
        });
  }

  private void send(Map<String, Object> doc) {
    post(List.of(doc));
  }

  private void post(Object body) {
    call(body, core -> core.post("/update", body).has("responseHeader"));
  }

  private void call(Object what, Function<Endpoint, ?> call) {
    history.add(what);
    duel.same(history, call);
  }

  /** Writes twice under the version that it read, so the second is a conflict. */
  private void sendVersioned(Map<String, Object> update) {
    Map<Endpoint, Long> read = new HashMap<>();
    Object root = update.getOrDefault("_root_", update.get("id"));
    duel.both(
        core ->
            read.put(
                core,
                core.get("/get", "id", update.get("id"), "_route_", root)
                    .at("/doc/_version_")
                    .asLong(-1)));
    for (int attempt = 0; attempt < 2; attempt++) {
      call(
          List.of("versioned", update),
          core ->
              core.add(List.of(with(new HashMap<>(update), "_version_", read.get(core))))
                  .has("responseHeader"));
    }
  }

  private void updateChild(String root) {
    String id = root + "k1";
    boolean[] exists = {false};
    call(
        "get " + id,
        core -> {
          JsonNode response = core.get("/get", "ids", id, "_route_", root);
          exists[0] = !Endpoint.ids(response).isEmpty();
          return Duel.docs(response, "initials");
        });
    if (exists[0]) {
      sendVersioned(withOperation(new HashMap<>(Map.of("id", id, "_root_", root))));
    }
  }

  /** It spares blocks, whose orphans would join whichever parent comes next. */
  private void deleteByQuery() {
    String field = FIELDS.get(random.nextInt(FIELDS.size()));
    String sign = random.nextInt(4) == 0 ? "-" : "+";
    String query = "+id:" + name + "d* " + sign + field + ":t" + random.nextInt(4);
    post(Map.of("delete", Map.of("query", query)));
  }

  /**
   * Stock Solr is asked more simply. After an update of a number in place, it drops the fields that
   * a pattern or a new name asks for. With a filter, it can mix up the doc values of two ids.
   */
  private void get(String id) {
    List<String> ids = Stream.of(id, name + "d0").distinct().toList();
    int form = random.nextInt(8);
    String param = form == 4 ? "fq" : "fl";
    String fields = "id,tags,acl,hits";
    String ours = List.of(fields, fields, "id,*_ss", "id,new:tags", "tags:t1").get(form % 5);
    String plain = ours.replace("*_ss", "a_ss").replace("new:", "");
    call(
        List.of("get", ids, param, ours),
        core -> {
          Map<String, Object> docs = new TreeMap<>();
          boolean stock = duel.isStock(core);
          for (String some : stock && form == 4 ? ids : List.of(String.join(",", ids))) {
            JsonNode response =
                form > 4
                    ? core.get("/get", "ids", some)
                    : core.get("/get", "ids", some, param, stock ? plain : ours);
            // It shows children only while their block is in the log, and copies only after that.
            docs.putAll(Duel.docs(response, "kids", "initials"));
          }
          return docs.toString().replace("new=", "tags=");
        });
  }
}
