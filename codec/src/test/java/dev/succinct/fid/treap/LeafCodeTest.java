package dev.succinct.fid.treap;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.succinct.fid.SeededSets;
import dev.succinct.fid.block.Bits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LeafCodeTest {
  @Test
  void theWindowAddsAndSubtractsTheTermsExactly() {
    Random random = SeededSets.random();
    for (int round = 0; round < SeededSets.rounds(10_000); round++) {
      int n = random.nextInt(LeafCode.MAX_KEYS + 1);
      int valid = n + SeededSets.logUniform(random, Integer.MAX_VALUE - n);
      int[] indices = SeededSets.anyShape(random, n, valid);
      BigInteger sum = BigInteger.ZERO;
      for (int i = 0; i < n; i++) {
        sum = sum.add(new BigDecimal(LeafCode.term(indices[i], i + 1)).toBigInteger());
      }
      Node leaf = new Node();
      leaf.root(0, n, valid);
      byte[] bytes = new byte[Bits.bytes(leaf.rawBits) + Bits.PADDING];
      leaf.spill = LeafCode.encode(indices, n, bytes, 0, leaf.rawBits);
      assertEquals(sum.shiftRight(leaf.rawBits).longValueExact(), leaf.spill);
      assertTrue(leaf.spill < Sizes.spillUniverse(Sizes.size(valid, n)));
      for (int bit = 0; bit < leaf.rawBits; bit++) {
        assertEquals(sum.testBit(bit), RawBits.read(bytes, bit, 1) == 1);
      }
      int[] decoded = new int[n];
      leaf.scanLeaf(bytes, -1, -1, decoded, 0);
      assertArrayEquals(indices, decoded);
    }
  }

  @Test
  void aSumThatWouldBeMisreadFails() {
    assertEquals(Node.FAILED, LeafCode.encode(new int[] {9, 5}, 2, new byte[Bits.PADDING], 0, 0));
  }
}
