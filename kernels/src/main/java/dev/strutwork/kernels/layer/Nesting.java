package dev.strutwork.kernels.layer;

import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.TripleIndex;
import java.util.Arrays;
import java.util.Optional;

/**
 * Proves that contours bound a region as they are, and finds the outline of each hole.
 *
 * <p>This is the sweep of Shamos and Hoey, in exact arithmetic, over <i>runs</i>: the longest
 * stretches of a contour whose points only rise or only fall. Even runs rise, and have the solid
 * above them. The proof is that no run touches a neighbour, and that even and odd ones alternate.
 */
final class Nesting {
  /** Points. Two runs that are both longer than this are compared only once. */
  private static final int LONG_RUN = 64;

  private final Contours contours;
  private final long[] points;

  /** For each run: the index of its point before the sweep line, and that of its greatest. */
  private final int[] cursor;

  private final int[] end;
  private final int[] lowest;
  private final int[] highest;
  private final int[] contourOf;

  /** Three values for each point where two runs meet: 1 if they begin there, and the runs. */
  private final IntList events = new IntList();

  private final TripleIndex compared = new TripleIndex(8);
  private final int[] polygonOf;
  private final IntList order = new IntList();
  private int polygons;

  /** The runs that the sweep line crosses, from the bottom up. */
  private final int[] crossed;

  private int size;

  /** The contours as polygons; empty if they touch, or wind round any place twice or backward. */
  static Optional<Polygons> of(Contours contours) {
    return new Nesting(contours, turningPoints(contours)).sweep();
  }

  /** The indices at which runs begin. */
  private static IntList turningPoints(Contours contours) {
    long[] points = contours.points();
    IntList turns = new IntList();
    for (int contour = 0; contour < contours.count(); contour++) {
      int last = contours.last(contour);
      for (int i = contours.start(contour); i < last; ) {
        turns.add(i);
        while (i < last && points[i + 1] > points[i]) {
          i++;
        }
        turns.add(i);
        while (i < last && points[i + 1] < points[i]) {
          i++;
        }
      }
    }
    return turns;
  }

  private Nesting(Contours contours, IntList turns) {
    this.contours = contours;
    points = contours.points();
    int runs = turns.size();
    cursor = new int[runs];
    end = new int[runs];
    lowest = new int[runs];
    highest = new int[runs];
    contourOf = new int[runs];
    crossed = new int[runs];
    polygonOf = new int[contours.count()];
    for (int run = 0, contour = 0, first = 0; run < runs; run += 2) {
      boolean closes = run + 2 == runs || turns.get(run + 2) > contours.last(contour);
      int peak = turns.get(run + 1);
      describe(run, turns.get(run), peak, contour);
      describe(run + 1, closes ? contours.last(contour) : turns.get(run + 2), peak, contour);
      events.add(0, run, run + 1);
      events.add(1, closes ? first : run + 2, run + 1);
      if (closes) {
        contour++;
        first = run + 2;
      }
    }
  }

  private void describe(int run, int least, int greatest, int contour) {
    cursor[run] = least;
    end[run] = greatest;
    contourOf[run] = contour;
    int low = Integer.MAX_VALUE;
    int high = 0;
    for (int i = Math.min(least, greatest); i <= Math.max(least, greatest); i++) {
      low = Math.min(low, Grid.y(points[i]));
      high = Math.max(high, Grid.y(points[i]));
    }
    lowest[run] = low;
    highest[run] = high;
  }

  private Optional<Polygons> sweep() {
    long[] places = new long[events.size() / 3];
    TripleIndex numbers = new TripleIndex(places.length);
    for (int event = 0; event < places.length; event++) {
      int run = events.get(3 * event + 1);
      places[event] = points[events.get(3 * event) == 1 ? cursor[run] : end[run]];
      if (numbers.number(Grid.x(places[event]), Grid.y(places[event]), 0) != event) {
        return Optional.empty();
      }
    }
    Arrays.sort(places);
    for (long place : places) {
      int event = 3 * numbers.find(Grid.x(place), Grid.y(place), 0);
      int rising = events.get(event + 1);
      int falling = events.get(event + 2);
      if (!(events.get(event) == 1
          ? open(place, rising, falling)
          : close(place, rising, falling))) {
        return Optional.empty();
      }
    }
    return Optional.of(gather());
  }

  private boolean open(long place, int rising, int falling) {
    int at = runsBelow(place);
    if (at < size && side(crossed[at], place) == 0) {
      return false;
    }
    boolean inSolid = at % 2 == 1;
    int contour = contourOf[rising];
    if (cursor[rising] == contours.start(contour)) {
      polygonOf[contour] = inSolid ? polygonOf[contourOf[crossed[at - 1]]] : polygons++;
      order.add(contour);
    }
    System.arraycopy(crossed, at, crossed, at + 2, size - at);
    size += 2;
    crossed[at] = inSolid ? falling : rising;
    crossed[at + 1] = inSolid ? rising : falling;
    return apart(at, place) && apart(at + 1, place) && apart(at + 2, place);
  }

  private boolean close(long place, int rising, int falling) {
    int at = runsBelow(place);
    if (at + 1 >= size || crossed[at + at % 2] != rising || crossed[at + 1 - at % 2] != falling) {
      return false;
    }
    size -= 2;
    System.arraycopy(crossed, at + 2, crossed, at, size - at);
    return apart(at, place);
  }

  private int runsBelow(long place) {
    int from = 0;
    int to = size;
    while (from < to) {
      int middle = (from + to) >>> 1;
      int run = crossed[middle];
      if (Grid.y(place) > highest[run] || (Grid.y(place) >= lowest[run] && side(run, place) > 0)) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  /** Positive if a place on the sweep line is above a run. */
  private long side(int run, long place) {
    int i = advance(run, place);
    return Grid.turn(points[i], points[i + step(run)], place);
  }

  private int advance(int run, long place) {
    int step = step(run);
    int i = cursor[run];
    while (points[i + step] < place) {
      i += step;
    }
    cursor[run] = i;
    return i;
  }

  private static int step(int run) {
    return 1 - 2 * (run & 1);
  }

  /** Whether a crossed run stays above the one below it, from the sweep line until either ends. */
  private boolean apart(int at, long place) {
    if (at == 0 || at >= size || highest[crossed[at - 1]] < lowest[crossed[at]]) {
      return true;
    }
    int lower = crossed[at - 1];
    int upper = crossed[at];
    int i = advance(lower, place);
    int j = advance(upper, place);
    if (Math.min(Math.abs(end[lower] - i), Math.abs(end[upper] - j)) > LONG_RUN) {
      int known = compared.size();
      if (compared.number(lower, upper, 0) < known) {
        return true;
      }
    }
    int di = step(lower);
    int dj = step(upper);
    while (i != end[lower] && j != end[upper]) {
      long a = points[i + di];
      long b = points[j + dj];
      if (a == b) {
        return i + di == end[lower] && j + dj == end[upper];
      }
      if (a < b ? Grid.turn(points[j], b, a) >= 0 : Grid.turn(points[i], a, b) <= 0) {
        return false;
      }
      i += a < b ? di : 0;
      j += a < b ? 0 : dj;
    }
    return true;
  }

  /** The sweep meets an outline before its holes. */
  private Polygons gather() {
    int[] sizes = new int[polygons];
    for (int polygon : polygonOf) {
      sizes[polygon]++;
    }
    int[] next = new int[polygons];
    for (int polygon = 1; polygon < polygons; polygon++) {
      next[polygon] = next[polygon - 1] + sizes[polygon - 1];
    }
    int[] sorted = new int[order.size()];
    for (int i = 0; i < sorted.length; i++) {
      sorted[next[polygonOf[order.get(i)]]++] = order.get(i);
    }
    return new Polygons(contours, sorted, sizes);
  }
}
