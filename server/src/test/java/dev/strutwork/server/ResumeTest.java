package dev.strutwork.server;

import static dev.strutwork.server.Uploads.everything;
import static dev.strutwork.server.Uploads.grid;
import static dev.strutwork.server.Uploads.gridWithKnot;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strutwork.v1.TessellateResponse;
import io.grpc.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ResumeTest {
  private final StrutworkServer server = StrutworkServer.inProcess(ServerSettings.defaults());

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void aBuildResumesAtEveryBatchOfEveryKindWithTheWholeSummary() {
    Built whole = Built.on(server, gridWithKnot(everything(), 100));
    int count = whole.batches().size();
    assertThat(count).isGreaterThanOrEqualTo(4);
    for (int first = 1; first <= count; first++) {
      Built rest = Built.on(server, gridWithKnot(everything().setFirstBatch(first), 7));
      assertThat(rest.batches()).isEqualTo(whole.batches().subList(first, count));
      assertThat(rest.summary().getMesh()).isEqualTo(whole.summary().getMesh());
    }
    Status past =
        Call.build(server.channel(), gridWithKnot(everything().setFirstBatch(count + 1), 7))
            .status();
    assertThat(past.getCode()).isEqualTo(Status.Code.INVALID_ARGUMENT);
  }

  @Test
  void aTessellationCountsOnlyItsOwnBatches() {
    Built whole = Built.on(server, grid(everything(), 9, 1000));
    int count = whole.triangles().size();
    assertThat(count).isGreaterThan(1);
    assertThat(Call.tessellate(server.channel(), whole.again().setFirstBatch(1)).all())
        .filteredOn(TessellateResponse::hasTriangles)
        .map(TessellateResponse::getTriangles)
        .isEqualTo(whole.triangles().subList(1, count));
  }
}
