package dev.rocbf.core.barrier;
import dev.rocbf.core.barrier.internal.LearnedRows;

/**
 * Lays the outermost paths that the car may be held around, so that they fit the lane and the learned set with all their errors, here
 * and far enough ahead for the law to follow. Laid badly, they leave steps uncovered, and never make a claim wrong.
 */
final class Rails {
/** Left over, since the car follows the rails late and the levels differ from speed to speed. */
static final double MARGIN_M = 0.04;

/** A wider lane is no reason to weave across it. */
static final double MOST_ROOM_M = 1;

private double centreM;
private double halfWidthM;

/**
 * Where the lane and the learned set have no path in common, the body comes first.
 *
 * @param spareM the least room that bends and narrows leave
 * @param bendsM the most that bends take
 * @param levelsM what the errors take on a straight
 */
void lay(double spareM, double bendsM, double levelsM, LearnedRows rows) {
double inLaneM = Math.max(0, Math.min(MOST_ROOM_M, spareM) - levelsM - MARGIN_M);
double leftM = bendsM + MARGIN_M - rows.edgeM(-1, levelsM);
double rightM = rows.edgeM(1, levelsM) - bendsM - MARGIN_M;
double lowM = Math.max(-inLaneM, leftM);
double highM = Math.min(inLaneM, rightM);
halfWidthM = Math.max(0, (highM - lowM) / 2);
centreM = lowM <= highM ? (lowM + highM) / 2 : Math.max(-inLaneM, Math.min(inLaneM, (leftM + rightM) / 2));
}

/** Whether any path fits a straight lane. */
static boolean fit(double roomM, double levelsM, LearnedRows rows) {
double inLaneM = Math.min(MOST_ROOM_M, roomM) - levelsM - MARGIN_M / 2;
return Math.min(inLaneM, rows.edgeM(1, levelsM)) + Math.min(inLaneM, rows.edgeM(-1, levelsM)) >= 0;
}

double centreM() { return centreM; }

double halfWidthM() { return halfWidthM; }
}
