package example;

import mfx.spi.Detrender;
import mfx.testkit.DetrenderContract;

class ArchTest extends DetrenderContract {
  @Override
  protected Detrender detrender() {
    return new Arch();
  }
}
