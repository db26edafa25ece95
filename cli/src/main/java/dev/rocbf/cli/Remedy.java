package dev.rocbf.cli;

/** What makes the models suit a server, from the cheapest. */
enum Remedy {
  RECALIBRATE,
  RELEARN_BARRIER,
  FINE_TUNE
}
