module example.app {
  requires mfx.api;
}
