package example;

import mfx.spi.Backend;
import mfx.testkit.BackendContract;

class PlainTest extends BackendContract {
  @Override
  protected Backend backend() {
    return new Plain();
  }
}
