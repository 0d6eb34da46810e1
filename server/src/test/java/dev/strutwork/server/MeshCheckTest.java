package dev.strutwork.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class MeshCheckTest {
  private static final float[] CORNERS = {0, 0, 0, 6, 0, 0, 0, 2, 0, 0, 0, 2};

  @Test
  void aTetrahedronIsValid() {
    MeshCheck check = MeshCheck.of(CORNERS, new int[] {0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3}, 1);
    assertThat(check).isEqualTo(new MeshCheck(4, 1, 4, List.of()));
    assertThat(check.valid()).isTrue();
  }

  @Test
  void aHoleIsNamedCountedAndLocated() {
    MeshCheck check = MeshCheck.of(CORNERS, new int[] {0, 1, 3, 1, 2, 3, 2, 0, 3}, 1);
    assertThat(check.valid()).isFalse();
    assertThat(check.defects()).map(MeshCheck.Defect::kind).containsExactly("open_edge");
    assertThat(check.defects().get(0).count()).isEqualTo(3);
    assertThat(check.defects().get(0).places()).contains(new MeshCheck.Place(List.of(0), 3, 0, 0));
  }

  @Test
  void refusesAVertexThatIsNotThere() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MeshCheck.of(CORNERS, new int[] {0, 1, 4}, 1))
        .withMessageContaining("vertex 4");
  }
}
