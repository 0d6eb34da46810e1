package dev.strutwork.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;

import dev.strutwork.kernels.graph.Cap;
import dev.strutwork.kernels.space.Vec3;
import dev.strutwork.kernels.tile.Excerpt;
import dev.strutwork.kernels.tile.Excerpt.End;
import dev.strutwork.kernels.tile.Frame;
import dev.strutwork.kernels.tile.Names;
import dev.strutwork.spark.Table.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Joins a table of struts to a table of nodes. Both are numbered in the order of their rows, as one
 * machine numbers them.
 *
 * @param spare the radius of the struts that have none, or NaN
 */
record Tables(Places nodes, Places struts, double spare) implements Names {
  private static final String NODE =
      "number long, id string, x double, y double, z double, r double";
  private static final String STRUT = "number long, n1 string, n2 string, r1 double, r2 double";

  /** A joined row has the columns of a strut, and then those of each of its nodes. */
  private static final int STRUT_WIDTH = 5;

  private static final int NODE_WIDTH = 6;

  static Input read(
      SparkSession session,
      Storage storage,
      String nodePath,
      String strutPath,
      @Nullable Double radius)
      throws IOException {
    Table nodeTable =
        Table.read(
            session, storage, nodePath, List.of(Column.ID, Column.X, Column.Y, Column.Z, Column.R));
    Table strutTable =
        Table.read(
            session,
            storage,
            strutPath,
            List.of(Column.N1, Column.N2, Column.R, Column.R1, Column.R2));
    Tables tables =
        new Tables(nodeTable.places(), strutTable.places(), radius == null ? Double.NaN : radius);
    Dataset<Row> nodes =
        session.createDataFrame(nodeTable.lines().map(Tables::nodeRow), StructType.fromDDL(NODE));
    tables.checkIds(nodes);
    JavaRDD<Excerpt> chunks =
        session
            .createDataFrame(strutTable.lines().map(Tables::strutRow), StructType.fromDDL(STRUT))
            .join(nodes.as("first"), col("n1").equalTo(col("first.id")), "left")
            .join(nodes.as("second"), col("n2").equalTo(col("second.id")), "left")
            .javaRDD()
            .mapPartitions(tables::chunks)
            .persist(StorageLevel.MEMORY_AND_DISK());
    List<String> warnings = new ArrayList<>();
    warnOfUnread(nodePath, nodeTable, warnings);
    warnOfUnread(strutPath, strutTable, warnings);
    return new Input(
        List.of(new Input.Lattice("", Frame.plain(tables), chunks)),
        JavaSparkContext.fromSparkContext(session.sparkContext()).emptyRDD(),
        warnings);
  }

  private static void warnOfUnread(String path, Table table, List<String> warnings) {
    if (!table.unread().isEmpty()) {
      warnings.add(path + ": these columns are not read: " + String.join(", ", table.unread()));
    }
  }

  private static Row nodeRow(Line line) {
    return RowFactory.create(
        line.number(),
        line.id(Column.ID),
        line.length(Column.X),
        line.length(Column.Y),
        line.length(Column.Z),
        line.radius(Column.R));
  }

  private static Row strutRow(Line line) {
    String first = line.id(Column.N1);
    String second = line.id(Column.N2);
    if (first.equals(second)) {
      throw line.places()
          .error(line.number(), "both ends are node " + first + "; they must differ");
    }
    double both = line.radius(Column.R);
    return RowFactory.create(
        line.number(),
        first,
        second,
        either(line.radius(Column.R1), both),
        either(line.radius(Column.R2), both));
  }

  private static double either(double radius, double otherwise) {
    return Double.isNaN(radius) ? otherwise : radius;
  }

  private void checkIds(Dataset<Row> all) {
    List<Row> repeats =
        all.groupBy("id")
            .agg(min("number").as("first"), max("number").as("last"))
            .where(col("first").lt(col("last")))
            .orderBy("last")
            .takeAsList(1);
    for (Row repeat : repeats) {
      throw nodes.error(
          repeat.getLong(2),
          "the node at %s has the id %s too; ids must differ"
              .formatted(nodes.name(repeat.getLong(1)), repeat.getString(0)));
    }
  }

  private Iterator<Excerpt> chunks(Iterator<Row> rows) {
    return Rdds.flatten(
        rows,
        first -> {
          Excerpt.Builder chunk = new Excerpt.Builder(this, Input.CHUNK);
          add(first, chunk);
          for (int size = 1; size < Input.CHUNK && rows.hasNext(); size++) {
            add(rows.next(), chunk);
          }
          return List.of(chunk.build()).iterator();
        });
  }

  private void add(Row row, Excerpt.Builder chunk) {
    chunk.strut(row.getLong(0), end(row, 0), end(row, 1));
  }

  private End end(Row row, int side) {
    int at = STRUT_WIDTH + side * NODE_WIDTH;
    if (row.isNullAt(at)) {
      throw struts.error(
          row.getLong(0), "node " + row.getString(1 + side) + " is unknown; no node has that id");
    }
    double radius = either(row.getDouble(3 + side), either(row.getDouble(at + 5), spare));
    if (Double.isNaN(radius)) {
      throw struts.error(
          row.getLong(0),
          "the strut has no radius; give one for such struts, as with --radius 0.5");
    }
    Vec3 position = new Vec3(row.getDouble(at + 2), row.getDouble(at + 3), row.getDouble(at + 4));
    return new End(row.getLong(at), position, radius, Cap.SPHERE);
  }

  @Override
  public String node(long number) {
    return nodes.name(number);
  }

  @Override
  public String strut(long number) {
    return struts.name(number);
  }

  @Override
  public String ball(long number) {
    throw new AssertionError("a table has no balls");
  }
}
