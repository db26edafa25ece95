/**
 * Recorded runs for people to look at: {@code report.html} of a drive and of an evaluation, and a
 * drive's video. Each is made from the run's folder, and the same run gives the same page.
 */
@NullMarked
package dev.rocbf.agent.report;

import org.jspecify.annotations.NullMarked;
