package mfx.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mfx.api.Advice.option;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.util.List;
import mfx.api.Advice;
import mfx.api.InvalidInputException;
import mfx.io.DateOrder;
import mfx.io.Input;
import mfx.io.SeriesReader;
import mfx.io.Transform;
import org.junit.jupiter.api.Test;

class FlagWordingTest {
  private static String spelled(Advice advice) {
    return FlagWording.MFX.apply(advice);
  }

  @Test
  void adviceBecomesFlagsThatAShellTakesAsTyped() {
    assertEquals("--date-order dmy", spelled(option("date-order", DateOrder.DMY)));
    assertEquals("--transform log-return", spelled(option("transform", Transform.LOG_RETURN)));
    assertEquals("--force", spelled(option("force", true)));
    assertEquals("--na=-999", spelled(option("na", "-999")));
    assertEquals("--by 'my $(ticker)'", spelled(option("by", "my $(ticker)")));
    assertEquals("--by true", spelled(option("by", "true")));
    assertEquals("mfx field", spelled(Advice.command("field", "a FieldReader")));
  }

  @Test
  void namesThatLookLikeCallsStayAsTyped() {
    Input file =
        Input.of(
            new ByteArrayInputStream("withDividends,b,c\n1,2,4\n3,1,2\n2,5,1\n".getBytes(UTF_8)),
            "withGaps.csv");
    String message =
        assertThrows(InvalidInputException.class, () -> SeriesReader.defaults().read(List.of(file)))
            .message(FlagWording.MFX);
    assertEquals(
        "withGaps.csv has 3 columns of values. Choose using --x and --y from: 1 withDividends, 2 b,"
            + " 3 c.",
        message);
  }
}
