package dev.succinct.codec.terms;

import dev.succinct.codec.keys.EmptySegment;
import dev.succinct.codec.terms.states.StateShape;
import dev.succinct.fid.Mode;
import dev.succinct.fid.SeededSets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.ImpactsEnum;
import org.apache.lucene.index.ParallelLeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/** Terms with states but no lists, so that a state can hold any number at no cost. */
record ModelDictionary(List<BytesRef> terms, List<ListRef> refs) {
  /** Lists that open nothing. */
  static final ListReader NO_LISTS =
      new ListReader() {
        @Override
        public ImpactsEnum open(FieldInfo field, ListRef ref, PostingsEnum reuse, int flags) {
          throw new UnsupportedOperationException();
        }

        @Override
        public void checkIntegrity() {}

        @Override
        public void close() {}
      };

  /** Random states, whose kind changes every hundred terms or so. */
  static ModelDictionary random(Random random, List<BytesRef> terms, EmptySegment segment) {
    int maxDoc = segment.info().maxDoc();
    boolean freqs = StateShape.of(segment.field()).freqs();
    List<ListRef> refs = new ArrayList<>();
    ListRef last = new ListRef();
    int kind = 0;
    for (int ord = 0; ord < terms.size(); ord++) {
      kind = ord == 0 || random.nextInt(100) == 0 ? random.nextInt(6) : kind;
      ListRef ref = new ListRef();
      boolean single = kind < 2 || (kind < 5 && random.nextBoolean());
      int most = kind == 4 ? Integer.MAX_VALUE : 100;
      ref.docFreq = single ? 1 : 2 + SeededSets.logUniform(random, Math.min(most, maxDoc - 2));
      int freq =
          freqs && kind > 0 && random.nextBoolean() ? SeededSets.logUniform(random, most - 1) : 0;
      ref.totalTermFreq = (long) ref.docFreq * (1 + freq);
      ref.onlyDoc =
          kind % 3 == 0
              ? (last.onlyDoc + 1 + random.nextInt(kind + 1)) % maxDoc
              : random.nextInt(maxDoc);
      ref.onlyPosition = SeededSets.logUniform(random, most);
      ref.coding = random.nextInt(kind == 2 ? 1 : ListRef.CODINGS);
      int shift = kind == 4 && random.nextInt(50) == 0 ? 24 : 0;
      ref.docsStart = last.docsStart + ((long) SeededSets.logUniform(random, most) << shift);
      ref.positionsStart = last.positionsStart + SeededSets.logUniform(random, most);
      ref.extrasStart = last.extrasStart + random.nextInt(kind + 1);
      refs.add(ref);
      last = ref;
    }
    return new ModelDictionary(terms, refs);
  }

  /** The values of a ref that the dictionary has to keep. */
  static List<Long> kept(ListRef ref, FieldInfo field) {
    StateShape shape = StateShape.of(field);
    List<Long> values = new ArrayList<>(List.of((long) ref.docFreq, ref.totalTermFreq));
    values.add(ref.docFreq == 1 ? ref.onlyDoc : ref.docsStart);
    values.add(ref.docFreq == 1 ? 0L : ref.coding);
    if (shape.positions()) {
      values.add(ref.totalTermFreq == 1 ? ref.onlyPosition : ref.positionsStart);
    }
    if (shape.offsets() || shape.payloads()) {
      values.add(ref.extrasStart);
    }
    return values;
  }

  void write(EmptySegment segment, Mode mode) throws IOException {
    Iterator<ListRef> next = refs.iterator();
    ListWriter lists =
        new ListWriter() {
          @Override
          public void startField(FieldInfo field, NormsProducer norms) {}

          @Override
          public boolean write(TermsEnum term, FixedBitSet docsSeen, ListRef ref) {
            ref.copyFrom(next.next());
            if (ref.docFreq > 0) {
              docsSeen.set(ref.onlyDoc);
            }
            return ref.docFreq > 0;
          }

          @Override
          public void close() {}
        };
    try (TermsWriter writer = new TermsWriter(segment.writeState(), mode, lists)) {
      writer.write(fields(segment.field().name), null);
    }
  }

  private Fields fields(String name) {
    Iterator<BytesRef> next = terms.iterator();
    TermsEnum all =
        new FilterLeafReader.FilterTermsEnum(TermsEnum.EMPTY) {
          @Override
          public BytesRef next() {
            return next.hasNext() ? next.next() : null;
          }
        };
    return new Fields() {
      @Override
      public Iterator<String> iterator() {
        return List.of(name).iterator();
      }

      @Override
      public Terms terms(String field) throws IOException {
        return new FilterLeafReader.FilterTerms(Terms.getTerms(new ParallelLeafReader(), field)) {
          @Override
          public TermsEnum iterator() {
            return all;
          }
        };
      }

      @Override
      public int size() {
        return 1;
      }
    };
  }
}
