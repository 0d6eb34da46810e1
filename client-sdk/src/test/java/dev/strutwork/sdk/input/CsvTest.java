package dev.strutwork.sdk.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strutwork.sdk.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these texts, a tilde ends a line. */
class CsvTest {
  private static final List<String> BEND =
      List.of("0 0 0 0.5 > 12.7 0 0 0.5", "12.7 0 0 0.5 > 0 -25.4 0 0.5");
  private static final String HEADER = "x1,y1,z1,x2,y2,z2,r~";
  private static final String ROWS = "0,0,0,12.7,0,0,0.5~12.7,0,0,0,-25.4,0,0.5~";
  private static final String NODES = "0,0,0~12.7,0,0~0,-25.4,0~";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
  }

  private BuildPlate read(String text) throws IOException {
    return LatticeReader.read(write("in.CSV", text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + ROWS,
        "Bracket from A to B, version 2~Struts,2~,,,~~" + HEADER + "~" + ROWS + ",,,,,,~",
        "Start X (mm),Start Y (mm),START_Z_MM,End X,endY,z end [mm],Radius / mm~" + ROWS,
        "x0,y0,z0,x1,y1,z1,rad,,~" + ROWS,
        "p1.x,p1.y,p1.z,p2.x,p2.y,p2.z,r~-,-,-,-,-,-,-~" + ROWS,
        "# x1 y1 z1 x2 y2 z2 r~" + ROWS + "# 9,9,9,8,8,8,1",
        HEADER + "0,0,0,12.7,0,0,0.5~" + HEADER + "12.7,0,0,0,-25.4,0,0.5",
        "sep=;~Ax;Ay;Az;Bx;By;Bz;Diameter;~0;0;0;12,7;0;0;1;~12,7;0;0;0;-25,4;0;1;",
        "x1\ty1\tz1\tx2\ty2\tz2\tr~0\t0\t0\t12,7\t0\t0\t0,5~12,7\t0\t0\t0\t\u221225,4\t0\t0,5",
        "x1 (mm)  y1 z1 x2 y2 z2 r~ 0  0 0 12.7 0 0 .5~1.27E+01 0 0 0 -25.4 0 5e-1",
        "\"x1~(mm)\",\"y1\",z1,x2,y2,z2,r~0,0,0,\"12,7\",0,0,\"0,5\"~ \"12,7\" ,0,0,0,\"-25,4\",0,\",5\"",
        "#,x1,y1,z1,x2,y2,z2,r~(),in,in,in,in,in,in,\u00b5m~1,0,0,0,.5,0,0,500~2,.5,0,0,0,-1,0,500",
        "Nodes~id,x,y,z~A,0,0,0~B,12.7,0,0~x,0,-25.4,0~~Struts~from,to,r~A,B,0.5~B,x,0.5",
        "Element,Node I,Node J~1,30,7~2,7.0,12~Node,Name,X,Y,Z,D~30,,0,0,0,1~7,,12.7,0,0,1~12,,0,-25.4,0,1",
        "x,y,z~" + NODES + "n1,n2,r~0,1,0.5~1,2,0.5",
        "x,y,z~" + NODES + "source,target,thickness~1,2,1~2,3,1"
      })
  void aTableAsPeopleSaveItGivesTheSameStrutsAndNoWarning(String text) throws IOException {
    BuildPlate plate = read(text);
    assertThat(Plates.struts(plate)).isEqualTo(BEND);
    assertThat(plate.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void anyEncodingAndLineEndKeepsNamesApart(String charset, boolean mark) throws IOException {
    String text = "id,x,y,z~é,0,0,0~è,12.7,0,0~ê,0,-25.4,0~n1,n2,Ø (µm)~é,è,1000~è,ê,1000~";
    for (String end : List.of("\n", "\r\n", "\r")) {
      byte[] bytes =
          ((mark ? "\ufeff" : "") + text.replace("~", end)).getBytes(Charset.forName(charset));
      BuildPlate plate = LatticeReader.read(Files.write(folder.resolve("in.txt"), bytes));
      assertThat(Plates.struts(plate)).isEqualTo(BEND);
      assertThat(Plates.first(plate).locate("strut 1")).isEqualTo("strut 1 (line 7)");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "My struts~" + ROWS + "! read as x1,y1,z1,x2,y2,z2,r",
        "0 0 0 0,5 12,7 0 0 0,5~12,7 0 0 0,5 0 -25,4 0 0,5 ! read as x1,y1,z1,r1,x2,y2,z2,r2",
        NODES + "~1,2,0.5~2,3,0.5 ! read as n1,n2,r",
        "1,0,0,0~2,12.7,0,0~3,0,-25.4,0~Struts~1,1,2,0.5~2,2,3,0.5 ! read as id,n1,n2,r",
        "x1,y1,x2,y2,r~0,0,12.7,0,0.5~12.7,0,0,-25.4,0.5 ! lies flat",
        "x1,y1,z1,x2,y2,z2,r,colour~" + ROWS + "! not read: \"colour\"",
        "All lengths in inches~" + HEADER + ROWS + "! line 1 says \"inches\"",
        HEADER + ROWS + "Exported today ! line 4, below the last row"
      })
  void saysWhatItAssumed(String text, String warning) throws IOException {
    BuildPlate plate = read(text);
    assertThat(Plates.struts(plate)).isEqualTo(BEND);
    assertThat(plate.warnings()).anyMatch(each -> each.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        HEADER + "0,0,0,1,0,0,-0.2 ! line 2: r is -0.2; it must be positive",
        HEADER + "0,0,0,1,,0,1 ! line 2: y2 is missing",
        HEADER + "#N/A,0,0,1,0,0,1 ! line 2: x1 is \"#N/A\"",
        HEADER + "0,0,0,1,0,0,0,5 ! line 2: the row has 8 fields",
        HEADER + "0,0,0,1,0,0, ! line 2: the strut has no radius",
        HEADER + ROWS + "nan,nan,nan~" + ROWS + "! line 4: \"nan,nan,nan\" is neither",
        HEADER + "0,0,0,1,0,0,\"1 ! line 2: a quotation mark is not closed",
        HEADER + "0,0,0,\"1,250\",0,0,1 ! line 2: the comma in \"1,250\" may be",
        HEADER + "! it has no rows",
        "id," + HEADER + "A,0,0,0,1,0,0,1~Total,0,0,0,1,0,0,1 ! line 3: this row holds totals",
        "x1;y1;z1;x2;y2;z2;r~0;0;0;1.250;0;0;0,5 ! line 2: r is \"0,5\", but line 2 has \"1.250\"",
        "x1,y1,z1,x2,y2,r~0,0,0,1,0,1 ! line 1: the header has no column for z2",
        "x1,y1,z1,x2,y2,z2,r,d~" + ROWS + "! \"r\" and \"d\" give the same thing",
        "x1 (cm),y1,z1,x2,y2,z2,r~" + ROWS + "! \"x1 (cm)\" has a unit but",
        "x1,y1,z1,x2,y2,z2,r (px)~" + ROWS + "! the unit of \"r (px)\" is unknown",
        "a,c,e,f,g,h,Durchmesser~" + ROWS + "! line 1: \"a,c,e,f,g,h,Durchmesser\" is neither",
        "0,0,O,1,1,1,1~" + ROWS + "! line 1: \"0,0,O,1,1,1,1\" is neither",
        "0,1,2,3,4,5,6~" + ROWS + "! or the columns' numbers",
        ROWS + HEADER + ROWS + "! line 1: this row of numbers stands above the header on line 3",
        ROWS + "1,2,3,4,5,6 ! line 3: the row has 6 numbers",
        ",1,1,2,2,2,1~1,1,1,2,2,2, ! line 2: the row starts in column 1",
        "1,1,1,2,2,2,3,3 ! x1,y1,z1,x2,y2,z2,r1,r2 or x1,y1,z1,r1,x2,y2,z2,r2",
        "x,y,z~" + NODES + "n1,n2,r~1,2,1 ! may count from 0 or from 1",
        "x,y,z~" + NODES + "n1,n2,r~0,1,1~1,3,1 ! line 7: node 3 is unknown; there are 3",
        "x,y,z~" + NODES + "n1,n2,r~1,1,1 ! line 6: both ends are node 1",
        "x,y,z~" + NODES + "! nodes but no struts",
        "id,x,y,z~A,0,0,0~A,1,0,0 ! line 3: the node on line 2 has the id \"A\" too",
        "id,x,y,z~A,0,0,0~n1,n2,r~A,a,1 ! line 4: node \"a\" is unknown"
      })
  void refusesWhatIsWrongOrAmbiguous(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("in.CSV", message);
  }

  @Test
  void aStrutsOwnRadiusComesBeforeItsNodesAndThoseBeforeTheCallers() throws IOException {
    Path file = write("in.csv", "id,x,y,z,r~1,0,0,0,2~2,9,0,0,~n1,n2,r1,r2~1,2,3,4~1,2,5,~1,2,,");
    BuildPlate plate = LatticeReader.read(file, 7);
    assertThat(Plates.struts(plate))
        .containsExactly("0 0 0 3 > 9 0 0 4", "0 0 0 5 > 9 0 0 5", "0 0 0 2 > 9 0 0 7");
    assertThat(plate.warnings()).singleElement().asString().contains("for 1 of the 3 struts");
  }

  @Test
  void twoFilesMakeOneLatticeAndEachKeepsItsLines() throws IOException {
    Path nodes = write("nodes.csv", "x,y,z~" + NODES);
    Path struts = write("struts.csv", "~~1;2~2;3");
    BuildPlate plate = LatticeReader.readTables(nodes, struts, 0.5);
    assertThat(Plates.struts(plate)).isEqualTo(BEND);
    assertThat(Plates.first(plate).locate("strut 1 meets node 0, not node 3"))
        .isEqualTo("strut 1 (" + struts + " line 4) meets node 0 (line 2), not node 3");
    assertThatThrownBy(() -> LatticeReader.readTables(write("a.csv", "n1,n2~1,2"), nodes))
        .hasMessageContaining("must hold only nodes");
  }

  @Test
  void findsEachOfManyScatteredIds() throws IOException {
    StringBuilder nodes = new StringBuilder("id,x,y,z~");
    StringBuilder struts = new StringBuilder("n1,n2,r~");
    for (long i = 0; i < 3000; i++) {
      nodes.append(i << 32).append(',').append(i).append(",0,0~");
      struts.append(i << 32).append(',').append((i + 1) % 3000 << 32).append(",1~");
    }
    List<String> read = Plates.struts(read(struts.toString() + nodes));
    for (int i = 0; i < 3000; i++) {
      assertThat(read.get(i)).isEqualTo(i + " 0 0 1 > " + (i + 1) % 3000 + " 0 0 1");
    }
  }
}
