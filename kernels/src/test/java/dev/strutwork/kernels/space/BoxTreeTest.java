package dev.strutwork.kernels.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BoxTreeTest {
  @Property(tries = 40, seed = "1")
  void visitsEachTouchingPairOnce(@ForAll long seed, @ForAll @IntRange(max = 400) int count) {
    assertPairsMatchBruteForce(gridBoxes(new Random(seed), count, 8));
  }

  @Example
  void findsPairsThatStraddleShares() {
    float[] boxes = gridBoxes(new Random(2), 9000, 30);
    assertThat(tree(boxes).pairShares()).isGreaterThan(1);
    assertPairsMatchBruteForce(boxes);
  }

  @Example
  void copesWithEqualFarInfiniteAndEmptyBoxes() {
    float[] boxes = gridBoxes(new Random(3), 200, 4);
    for (int i = 0; i < 50; i++) {
      Box.around(Vec3.ZERO, 1).store(boxes, i);
    }
    Box.around(new Vec3(1e30, 0, 0), 1).store(boxes, 50);
    Box.ALL.store(boxes, 51);
    Box.ALL.store(boxes, 52);
    assertPairsMatchBruteForce(boxes);
    Box.EMPTY.store(boxes, 0);
    IntList found = new IntList();
    tree(boxes).search(Box.around(Vec3.ZERO, 1), found);
    assertThat(found.toArray()).contains(1, 51, 52).doesNotContain(0, 50);
  }

  @Example
  void negativeZeroTouchesZero() {
    IntList pairs = new IntList();
    tree(new float[] {-1, -1, -1, -0f, -0f, -0f, 0, 0, 0, 1, 1, 1}).forEachPair(pairs::add);
    assertThat(pairs.toArray()).containsExactly(0, 1);
  }

  @Property(tries = 60, seed = "4")
  void searchFindsExactlyTheTouchingBoxes(@ForAll long seed) {
    Random random = new Random(seed);
    float[] boxes = gridBoxes(random, 300, 8);
    Box query = box(gridBoxes(random, 1, 8), 0);
    IntList found = new IntList();
    tree(boxes).search(query, found);
    assertThat(found.toArray())
        .containsExactlyInAnyOrder(
            IntStream.range(0, 300).filter(i -> box(boxes, i).touches(query)).toArray());
  }

  @Property(tries = 60, seed = "5")
  void segmentSearchFindsTheNearBoxesAndNoFarOnes(@ForAll long seed) {
    Random random = new Random(seed);
    float[] boxes = gridBoxes(random, 200, 4);
    Vec3 from = box(boxes, 0).min();
    Vec3 to = box(boxes, random.nextInt(8)).max();
    double margin = random.nextInt(3) / 2.0;
    IntList found = new IntList();
    tree(boxes).searchSegment(from, to, margin, found);
    for (int i = 0; i < 200; i++) {
      Box box = box(boxes, i);
      if (found.contains(i)) {
        assertThat(sampleTouches(from, to, box.grown(margin + 0.1))).isTrue();
      } else {
        assertThat(sampleTouches(from, to, box.grown(margin))).isFalse();
      }
    }
  }

  private static boolean sampleTouches(Vec3 from, Vec3 to, Box box) {
    return IntStream.rangeClosed(0, 128)
        .anyMatch(k -> box.touches(Box.around(from.plus(to.minus(from), k / 128.0), 0)));
  }

  private static void assertPairsMatchBruteForce(float[] boxes) {
    Box[] all = new Box[boxes.length / 6];
    Arrays.setAll(all, i -> box(boxes, i));
    LongStream.Builder expected = LongStream.builder();
    for (int i = 0; i < all.length; i++) {
      for (int j = i + 1; j < all.length; j++) {
        if (all[i].touches(all[j])) {
          expected.add(((long) i << 32) + j);
        }
      }
    }
    LongStream.Builder visited = LongStream.builder();
    tree(boxes).forEachPair((i, j) -> visited.add(((long) i << 32) + j));
    assertThat(visited.build().sorted().toArray()).isEqualTo(expected.build().toArray());
  }

  /** Whole coordinates make many boxes that only just touch. */
  private static float[] gridBoxes(Random random, int count, int reach) {
    float[] boxes = new float[6 * count];
    for (int i = 0; i < count; i++) {
      for (int axis = 0; axis < 3; axis++) {
        boxes[6 * i + axis] = random.nextInt(-reach, reach);
        boxes[6 * i + 3 + axis] = boxes[6 * i + axis] + random.nextInt(4);
      }
    }
    return boxes;
  }

  private static BoxTree tree(float[] boxes) {
    return new BoxTree(boxes, boxes.length / 6);
  }

  private static Box box(float[] boxes, int index) {
    return new Box(Vec3.at(boxes, 2 * index), Vec3.at(boxes, 2 * index + 1));
  }
}
