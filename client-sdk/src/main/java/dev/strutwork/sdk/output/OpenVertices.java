package dev.strutwork.sdk.output;

import dev.strutwork.v1.TriangleBatch;

/**
 * Numbers a shell's vertex ids from 0 in the order in which they are first seen, and remembers only
 * those that a later batch can use. Memory follows the rim of the mesh so far, and not its size.
 *
 * <p>On a manifold, a vertex is finished once its triangles close a fan round it. Each neighbour
 * then follows it in one triangle and precedes it in another, so the neighbours' scrambled ids,
 * added in the first role and subtracted in the second, come to zero. One open fan never does, and
 * several do with a chance of 2^-64.
 */
final class OpenVertices {
  private static final int FEWEST_SLOTS = 1 << 10;

  /**
   * An open-addressed table, at most half full. A number is stored plus one; 0 marks a free slot.
   */
  private int[] numbers = new int[FEWEST_SLOTS];

  private long[] keys = new long[FEWEST_SLOTS];
  private long[] balances = new long[FEWEST_SLOTS];
  private int size;
  private int count;

  /** The vertices that have been numbered. */
  int count() {
    return count;
  }

  /** The vertices that are remembered. */
  int size() {
    return size;
  }

  /**
   * The number of each of the batch's vertices. Those that are new count up from {@link #count}.
   *
   * @throws ArithmeticException if they would pass the largest int
   */
  int[] number(TriangleBatch batch) {
    int vertices = batch.getVertexIdsCount();
    reserve((long) size + vertices);
    long[] scrambled = new long[vertices];
    int[] slots = new int[vertices];
    int[] result = new int[vertices];
    for (int v = 0; v < vertices; v++) {
      scrambled[v] = scramble(batch.getVertexIds(v));
      int slot = find(scrambled[v]);
      if (numbers[slot] == 0) {
        count = Math.incrementExact(count);
        put(slot, scrambled[v], count, 0);
        size++;
      }
      slots[v] = slot;
      result[v] = numbers[slot] - 1;
    }
    boolean[] used = new boolean[vertices];
    for (int i = 0; i < batch.getTrianglesCount(); i += 3) {
      int a = batch.getTriangles(i);
      int b = batch.getTriangles(i + 1);
      int c = batch.getTriangles(i + 2);
      balances[slots[a]] += scrambled[b] - scrambled[c];
      balances[slots[b]] += scrambled[c] - scrambled[a];
      balances[slots[c]] += scrambled[a] - scrambled[b];
      used[a] = true;
      used[b] = true;
      used[c] = true;
    }
    for (int v = 0; v < vertices; v++) {
      int slot = find(scrambled[v]);
      if (used[v] && numbers[slot] != 0 && balances[slot] == 0) {
        remove(slot);
      }
    }
    return result;
  }

  /** One to one, so the result can stand for the id. The constants are SplitMix64's. */
  private static long scramble(long id) {
    long bits = (id ^ id >>> 30) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ bits >>> 27) * 0x94d049bb133111ebL;
    return bits ^ bits >>> 31;
  }

  private int find(long key) {
    int mask = numbers.length - 1;
    int slot = (int) key & mask;
    while (numbers[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void put(int slot, long key, int number, long balance) {
    keys[slot] = key;
    numbers[slot] = number;
    balances[slot] = balance;
  }

  /** Moves back each later entry that a search would no longer reach across the hole. */
  private void remove(int slot) {
    int mask = numbers.length - 1;
    int hole = slot;
    for (int next = (hole + 1) & mask; numbers[next] != 0; next = (next + 1) & mask) {
      if (((next - (int) keys[next]) & mask) >= ((next - hole) & mask)) {
        put(hole, keys[next], numbers[next], balances[next]);
        hole = next;
      }
    }
    numbers[hole] = 0;
    size--;
  }

  private void reserve(long entries) {
    if (2 * entries <= numbers.length) {
      return;
    }
    int[] oldNumbers = numbers;
    long[] oldKeys = keys;
    long[] oldBalances = balances;
    int slots = Math.toIntExact(Long.highestOneBit(2 * entries - 1) << 1);
    numbers = new int[slots];
    keys = new long[slots];
    balances = new long[slots];
    for (int old = 0; old < oldNumbers.length; old++) {
      if (oldNumbers[old] != 0) {
        put(find(oldKeys[old]), oldKeys[old], oldNumbers[old], oldBalances[old]);
      }
    }
  }
}
