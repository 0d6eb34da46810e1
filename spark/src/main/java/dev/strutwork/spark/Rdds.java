package dev.strutwork.spark;

import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Small steps that Spark's Java API lacks. */
final class Rdds {
  private Rdds() {}

  /** The elements of one class. */
  static <T> JavaRDD<T> only(Class<T> kind, JavaRDD<?> mixed) {
    return mixed.filter(kind::isInstance).map(kind::cast);
  }

  static <K, V> Iterator<Tuple2<K, V>> pairs(Map<K, V> map) {
    return map.entrySet().stream().map(e -> new Tuple2<>(e.getKey(), e.getValue())).iterator();
  }

  /** The results for each of some items in turn, made only as they are asked for. */
  static <T, R> Iterator<R> flatten(Iterator<T> items, Function<T, Iterator<? extends R>> results) {
    return new Iterator<>() {
      private Iterator<? extends R> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && items.hasNext()) {
          current = results.apply(items.next());
        }
        return current.hasNext();
      }

      @Override
      public R next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }
}
