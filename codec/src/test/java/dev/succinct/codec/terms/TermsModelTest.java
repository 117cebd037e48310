package dev.succinct.codec.terms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.codec.keys.EmptySegment;
import dev.succinct.codec.keys.KeyShape;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.Version;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.Operations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The dictionary against a list of terms and states. */
class TermsModelTest {
  private static final int MAX_DOC = 1 << 20;

  private final Random random = SeededSets.random();

  private Terms write(EmptySegment segment, ModelDictionary model) throws IOException {
    model.write(segment, random.nextBoolean() ? Mode.FAST : Mode.COMPACT);
    TermsReader reader = new TermsReader(segment.readState(), ModelDictionary.NO_LISTS);
    reader.checkIntegrity();
    return reader.terms(segment.field().name);
  }

  private static EmptySegment segment(IndexOptions options) throws IOException {
    return EmptySegment.in(new ByteBuffersDirectory(), MAX_DOC, EmptySegment.oneField(options));
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void everyWayToATermGivesItsState(IndexOptions options) throws IOException {
    List<BytesRef> all = KeyShape.WORDS.keys(random, 5000);
    for (int size : new int[] {1, 63, 64, 65, all.size()}) {
      EmptySegment segment = segment(options);
      ModelDictionary model = ModelDictionary.random(random, all.subList(0, size), segment);
      Terms terms = write(segment, model);
      assertEquals(size, terms.size());
      assertEquals(all.get(0), terms.getMin());
      assertEquals(all.get(size - 1), terms.getMax());
      assertEquals(model.refs().stream().mapToLong(r -> r.docFreq).sum(), terms.getSumDocFreq());
      assertEquals(
          model.refs().stream().mapToLong(r -> r.totalTermFreq).sum(), terms.getSumTotalTermFreq());
      TermsEnum walker = terms.iterator();
      assertThrows(IllegalStateException.class, walker::docFreq);
      for (int ord = 0; ord < size; ord++) {
        walker.next();
        assertOn(walker, ord, model, segment);
      }
      assertNull(walker.next());
      for (int step = 0; step < Math.min(20 * size, 3000); step++) {
        int ord = random.nextInt(size);
        seek(walker, ord, terms, model);
        assertOn(walker, ord, model, segment);
        if (ord + 1 < size && random.nextBoolean()) {
          walker.next();
          assertOn(walker, ord + 1, model, segment);
        }
      }
    }
  }

  private void seek(TermsEnum walker, int ord, Terms terms, ModelDictionary model)
      throws IOException {
    BytesRef term = model.terms().get(ord);
    switch (random.nextInt(4)) {
      case 0 -> assertTrue(walker.seekExact(term));
      case 1 -> assertEquals(TermsEnum.SeekStatus.FOUND, walker.seekCeil(term));
      case 2 -> walker.seekExact(ord);
      default -> {
        TermsEnum other = terms.iterator();
        other.seekExact(ord);
        TermState state = other.termState();
        walker.seekExact(other.term(), state);
        other.next();
      }
    }
  }

  private void assertOn(TermsEnum on, int ord, ModelDictionary model, EmptySegment segment)
      throws IOException {
    ListRef expected = model.refs().get(ord);
    assertEquals(model.terms().get(ord), on.term());
    assertEquals(ord, on.ord());
    if (random.nextBoolean()) {
      assertEquals(expected.docFreq, on.docFreq());
      assertEquals(expected.totalTermFreq, on.totalTermFreq());
    }
    if (random.nextInt(4) > 0) {
      assertEquals(
          ModelDictionary.kept(expected, segment.field()),
          ModelDictionary.kept((ListRef) on.termState(), segment.field()));
    }
  }

  @Test
  void termsWithoutDocsAreLeftOut() throws IOException {
    List<BytesRef> all = List.of(new BytesRef("a"), new BytesRef("b"), new BytesRef("c"));
    EmptySegment segment = segment(IndexOptions.DOCS);
    ModelDictionary model = ModelDictionary.random(random, all, segment);
    model.refs().get(0).docFreq = 0;
    model.refs().get(2).docFreq = 0;
    Terms terms = write(segment, model);
    assertEquals(
        List.of(1L, all.get(1), all.get(1)), List.of(terms.size(), terms.getMin(), terms.getMax()));
    assertFalse(terms.iterator().seekExact(all.get(0)));
    model.refs().get(1).docFreq = 0;
    assertNull(write(segment(IndexOptions.DOCS), model));
  }

  @ParameterizedTest
  @EnumSource
  void intersectGivesWhatAScanDoes(KeyShape shape) throws Exception {
    EmptySegment segment = segment(IndexOptions.DOCS_AND_FREQS);
    ModelDictionary model = ModelDictionary.random(random, shape.keys(random, 2500), segment);
    Terms terms = write(segment, model);
    // Lucene 10 runs an automaton as it is given, but if it is not deterministic, without byte 255.
    boolean hasGreatestByte = shape == KeyShape.BINARY || shape == KeyShape.EXTREMES;
    int matches = 0;
    for (int round = 0; round < SeededSets.rounds(60); round++) {
      Automaton source = automaton(model.terms());
      Automaton deterministic = Operations.determinize(source, Integer.MAX_VALUE);
      ByteRunAutomaton oracle = compile(deterministic).runAutomaton;
      BytesRef after = random.nextBoolean() ? null : KeyShape.near(random, model.terms());
      TermsEnum found = terms.intersect(compile(hasGreatestByte ? deterministic : source), after);
      for (int ord = 0; ord < model.terms().size(); ord++) {
        BytesRef term = model.terms().get(ord);
        if ((after == null || term.compareTo(after) > 0)
            && oracle.run(term.bytes, 0, term.length)) {
          assertEquals(term, found.next());
          assertOn(found, ord, model, segment);
          matches++;
        }
      }
      assertNull(found.next());
      assertNull(found.next());
    }
    assertTrue(matches > 0);
  }

  /** The constructor for an automaton over bytes differs between the Lucene lines. */
  private static CompiledAutomaton compile(Automaton bytes) throws ReflectiveOperationException {
    Class<CompiledAutomaton> type = CompiledAutomaton.class;
    return Version.LATEST.major == 9
        ? type.getConstructor(
                Automaton.class, Boolean.class, boolean.class, int.class, boolean.class)
            .newInstance(bytes, false, false, Integer.MAX_VALUE, true)
        : type.getConstructor(Automaton.class, boolean.class, boolean.class, boolean.class)
            .newInstance(bytes, false, false, true);
  }

  /** An automaton over bytes, of a kind that queries make, near some of the terms. */
  private Automaton automaton(List<BytesRef> terms) {
    BytesRef term = shortened(KeyShape.near(random, terms));
    BytesRef other = shortened(KeyShape.near(random, terms));
    int cut = random.nextInt(term.length + 1);
    BytesRef start = new BytesRef(term.bytes, 0, cut);
    int tail = Math.min(term.length, 1 + random.nextInt(3));
    Automaton end = Automata.makeBinary(new BytesRef(term.bytes, term.length - tail, tail));
    Automaton any = Automata.makeAnyBinary();
    return switch (random.nextInt(7)) {
      case 0 -> PrefixQuery.toAutomaton(start);
      case 1 -> Operations.concatenate(List.of(Automata.makeBinary(start), any, end));
      case 2 ->
          Operations.concatenate(
              List.of(any, end, random.nextBoolean() ? any : Automata.makeEmptyString()));
      case 3 -> Automata.makeBinaryInterval(term, true, other, random.nextBoolean());
      case 4 -> {
        String text = new String(term.bytes, 0, term.length, StandardCharsets.ISO_8859_1);
        yield new LevenshteinAutomata(text.chars().toArray(), 255, true)
            .toAutomaton(random.nextInt(3));
      }
      case 5 ->
          Operations.concatenate(
              List.of(Automata.makeCharRange(0, 255), Automata.makeCharRange('a', 'o'), any));
      default -> {
        List<Automaton> some = new ArrayList<>();
        for (int i = random.nextInt(30); i >= 0; i--) {
          some.add(Automata.makeBinary(shortened(KeyShape.near(random, terms))));
        }
        yield Operations.union(some);
      }
    };
  }

  private static BytesRef shortened(BytesRef term) {
    return BytesRef.deepCopyOf(new BytesRef(term.bytes, term.offset, Math.min(term.length, 60)));
  }
}
