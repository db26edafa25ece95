package dev.rocbf.agent.openscenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rocbf.agent.traffic.Traffic;
import dev.rocbf.bridge.EpisodeStart;
import dev.rocbf.bridge.Observation;
import dev.rocbf.bridge.VehicleInfo;
import dev.rocbf.core.BadInputException;
import dev.rocbf.core.SharedData;
import dev.rocbf.core.camera.Weather;
import dev.rocbf.core.geometry.Pose;
import dev.rocbf.core.io.AtomicFiles;
import dev.rocbf.core.road.OpenDrive;
import dev.rocbf.core.road.RoadMap;
import dev.rocbf.core.traffic.RoadUser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Stories on a straight, around an ego that holds 10 m/s, against what their numbers work out to.
 */
class PlayTest {
  private static final double TICK_S = 0.05;
  private static final Path MAP_FILE = SharedData.projectFile("scenarios/maps/motorway.xodr");
  private static final RoadMap MAP = OpenDrive.read(MAP_FILE);
  private static final String BOX =
      "<Vehicle name='v' vehicleCategory='car'><BoundingBox><Center x='1' y='0' z='1'/><Dimensions length='4' width='2' height='2'/></BoundingBox></Vehicle>";
  private static final String AHEAD =
      "<RelativeLanePosition entityRef='Ego' dLane='1' ds='$Ahead'/>";

  @TempDir Path folder;

  private static String speed(String shape, String dimension, double value, double targetMps) {
    return "<LongitudinalAction><SpeedAction><SpeedActionDynamics dynamicsShape='%s' dynamicsDimension='%s' value='%s'/><SpeedActionTarget><AbsoluteTargetSpeed value='%s'/></SpeedActionTarget></SpeedAction></LongitudinalAction>"
        .formatted(shape, dimension, value, targetMps);
  }

  private static String event(String name, String action, String condition) {
    return "<Event name='%s' priority='override'><Action name='%1$s'><PrivateAction>%s</PrivateAction></Action>\n<StartTrigger><ConditionGroup>%s</ConditionGroup></StartTrigger></Event>"
        .formatted(name, action, condition);
  }

  private static String at(double timeS) {
    return "<Condition delay='0' conditionEdge='none'><ByValueCondition><SimulationTimeCondition rule='greaterOrEqual' value='%s'/></ByValueCondition></Condition>"
        .formatted(timeS);
  }

  private static String byEgo(String test) {
    return "<Condition delay='0' conditionEdge='rising'><ByEntityCondition><TriggeringEntities triggeringEntitiesRule='any'><EntityRef entityRef='Ego'/></TriggeringEntities><EntityCondition>%s</EntityCondition></ByEntityCondition></Condition>"
        .formatted(test);
  }

  /** The other starts at 5 m/s. It is placed first, though by the ego. */
  private Path story(String position, String events) {
    Path file = folder.resolve("story.xosc");
    AtomicFiles.write(
        file,
        """
        <OpenSCENARIO><FileHeader revMajor='1' revMinor='1'/>
        <ParameterDeclarations><ParameterDeclaration name='Ahead' value='50'><ConstraintGroup><ValueConstraint rule='lessThan' value='${10 * 10}'/></ConstraintGroup></ParameterDeclaration></ParameterDeclarations>
        <RoadNetwork><LogicFile filepath='%s'/></RoadNetwork>
        <Entities><ScenarioObject name='Other'>%s</ScenarioObject><ScenarioObject name='Ego'>%2$s</ScenarioObject></Entities>
        <Storyboard><Init><Actions>
        <Private entityRef='Other'><PrivateAction><TeleportAction><Position>%s</Position></TeleportAction></PrivateAction><PrivateAction>%s</PrivateAction></Private>
        <Private entityRef='Ego'><PrivateAction><TeleportAction><Position><LanePosition roadId='1' laneId='-2' s='10'/></Position></TeleportAction></PrivateAction><PrivateAction>%s</PrivateAction></Private>
        </Actions></Init><Story name='s'><Act name='a'><ManeuverGroup name='g'><Actors><EntityRef entityRef='Other'/></Actors><Maneuver name='m'>
        %s
        </Maneuver></ManeuverGroup></Act></Story></Storyboard></OpenSCENARIO>
        """
            .formatted(
                MAP_FILE,
                BOX,
                position,
                speed("step", "time", 0, 5),
                speed("step", "time", 0, 10),
                events));
    return file;
  }

  /** The other's box on each tick. */
  private static List<RoadUser> played(Path file, double seconds) {
    StoryPlan plan = OpenScenario.read(file, Map.of()).play(0, MAP);
    Traffic traffic =
        plan.begin(
            new VehicleInfo("car", 2.5, 2, 1, 4, 1.5, 3),
            new EpisodeStart(plan.start(), 0, 10, Weather.CLEAR_NOON, 0));
    List<RoadUser> boxes = new ArrayList<>(traffic.users());
    for (int tick = 0; tick < Math.round(seconds / TICK_S); tick++) {
      traffic.advance(
          new Observation(
              tick * TICK_S, plan.start().moved(10 * tick * TICK_S, 0), 10, 0, 0, null, false),
          TICK_S);
      boxes.addAll(traffic.users());
    }
    return boxes;
  }

  private static RoadUser last(List<RoadUser> boxes) {
    return boxes.get(boxes.size() - 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "<WorldPosition x='60' y='-1.75' h='0'/>; 61; 1.75",
        "<RoadPosition roadId='1' s='60' t='-2'/>; 61; 2",
        "<LanePosition roadId='1' laneId='-3' s='60' offset='0.5'/>; 61; 8.25",
        "<LanePosition roadId='1' laneId='-3' s='60'><Orientation type='relative' h='${pi / 2}'/></LanePosition>; 60; 7.75",
        "<RelativeLanePosition entityRef='Ego' dLane='-1' ds='-5'/>; 6; 8.75",
        "<RelativeRoadPosition entityRef='Ego' ds='20' dt='1'/>; 31; 4.25",
        "<RelativeObjectPosition entityRef='Ego' dx='20' dy='3'/>; 31; 2.25",
        "<RelativeWorldPosition entityRef='Ego' dx='20' dy='-3'/>; 31; 8.25"
      })
  void positionsAreInCarlasAxes(String position, double xM, double yM) {
    Pose centre = played(story(position, ""), 0).get(0).centre();

    assertThat(centre.distanceTo(new Pose(xM, yM, 0))).as("%s", centre).isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "step, time, 0, 0",
    "linear, rate, 2, 6.25",
    "linear, time, 4, 10",
    "cubic, time, 4, 10",
    "sinusoidal, rate, 2, 9.817"
  })
  void aStopIsAsLongAsItsDynamicsMakeIt(
      String shape, String dimension, double value, double stoppingM) {
    RoadUser stopped =
        last(played(story(AHEAD, event("e", speed(shape, dimension, value, 0), at(2))), 10));

    assertThat(stopped.centre().xM()).isCloseTo(61 + 10 + stoppingM, within(0.01));
    assertThat(stopped.xMps()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "<RelativeDistanceCondition entityRef='Other' relativeDistanceType='longitudinal' freespace='true' rule='lessThan' value='20.9'/>; 5.05",
        "<RelativeDistanceCondition entityRef='Other' relativeDistanceType='longitudinal' coordinateSystem='road' freespace='false' rule='lessThan' value='20.9'/>; 5.85",
        "<TimeHeadwayCondition entityRef='Other' alongRoute='true' freespace='true' rule='lessThan' value='2.09'/>; 5.05",
        "<TimeToCollisionCondition freespace='true' alongRoute='true' rule='lessThan' value='8.02'><TimeToCollisionConditionTarget><EntityRef entityRef='Other'/></TimeToCollisionConditionTarget></TimeToCollisionCondition>; 1.25",
        "<TraveledDistanceCondition value='29.9'/>; 3",
        "<ReachPositionCondition tolerance='1.1'><Position><LanePosition roadId='1' laneId='-2' s='51'/></Position></ReachPositionCondition>; 4"
      })
  void aConditionFiresWhenItsFigureGetsThere(String test, double timeS) {
    List<RoadUser> boxes =
        played(story(AHEAD, event("e", speed("step", "time", 0, 0), byEgo(test))), 8);

    assertThat(TICK_S * (double) (boxes.stream().filter(box -> box.xMps() > 0).count() - 1))
        .isCloseTo(timeS, within(1e-6));
  }

  @Test
  void aLaneChangeKeepsItsPathSpeedAndItsEndStartsTheNextEventAfterADelay() {
    String change =
        "<LateralAction><LaneChangeAction><LaneChangeActionDynamics dynamicsShape='sinusoidal' dynamicsDimension='rate' value='1'/><LaneChangeTarget><RelativeTargetLane entityRef='Ego' value='-1'/></LaneChangeTarget></LaneChangeAction></LateralAction>";
    String ended =
        "<Condition delay='2' conditionEdge='rising'><ByValueCondition><StoryboardElementStateCondition storyboardElementType='action' storyboardElementRef='change' state='endTransition'/></ByValueCondition></Condition>";

    List<RoadUser> boxes =
        played(
            story(
                AHEAD,
                event("change", change, at(0)) + event("halt", speed("step", "time", 0, 0), ended)),
            20);

    List<RoadUser> moving = boxes.stream().filter(box -> box.xMps() > 0).toList();
    assertThat(moving)
        .allSatisfy(
            box -> assertThat(Math.hypot(box.xMps(), box.yMps())).isCloseTo(5, within(1e-9)));
    assertThat(boxes.stream().mapToDouble(RoadUser::yMps).max().orElseThrow())
        .isCloseTo(1, within(1e-3));
    assertThat(TICK_S * moving.size()).isCloseTo(7 * Math.PI / 2 + 2, within(0.1));
    assertThat(last(boxes).centre().yM()).isCloseTo(8.75, within(1e-6));
  }

  @Test
  void aTimedTrajectoryIsAtEachVertexAtItsTime() {
    String vertex =
        "<Vertex time='%s'><Position><WorldPosition x='%s' y='%s'/></Position></Vertex>";
    String walk =
        "<RoutingAction><FollowTrajectoryAction><Trajectory name='t' closed='false'><Shape><Polyline>"
            + vertex.formatted(0, 80, -1)
            + vertex.formatted(2, 84, -1)
            + vertex.formatted(10, 84, -9)
            + "</Polyline></Shape></Trajectory><TimeReference><Timing domainAbsoluteRelative='relative' scale='1' offset='0'/></TimeReference><TrajectoryFollowingMode followingMode='position'/></FollowTrajectoryAction></RoutingAction>";

    RoadUser box = last(played(story(AHEAD, event("e", walk, at(1))), 7));

    assertThat(box.centre().distanceTo(new Pose(84, 5 + 1, 0))).isLessThan(1e-6);
    assertThat(box.yMps()).isCloseTo(1, within(1e-6));
  }

  @Test
  void aDistanceActionWithLimitsClosesUpWithinThem() {
    String keep =
        "<LongitudinalAction><LongitudinalDistanceAction entityRef='Ego' distance='15' freespace='true' continuous='true'><DynamicConstraints maxAcceleration='1' maxDeceleration='1' maxSpeed='20'/></LongitudinalDistanceAction></LongitudinalAction>";

    List<RoadUser> boxes = played(story(AHEAD, event("e", keep, at(0))), 30);

    assertThat(last(boxes).centre().xM() - 2 - (10 + 300 + 3)).isCloseTo(15, within(0.1));
    assertThat(boxes.get(20).xMps()).isBetween(4.0 - 1e-9, 6.0 + 1e-9);
  }

  @Test
  void onABendItKeepsItsSpeedAndItsLane() {
    List<RoadUser> boxes =
        played(story("<LanePosition roadId='1' laneId='-3' s='450' offset='-1'/>", ""), 20);

    assertThat(boxes.get(399).centre().distanceTo(last(boxes).centre()))
        .isCloseTo(5 * TICK_S, within(1e-4));
    assertThat(last(boxes).centre().distanceTo(new Pose(400, -300, 0)))
        .isCloseTo(309.75, within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "<SynchronizeAction masterEntityRef='Ego'/>; line 9: <SynchronizeAction>: is not supported",
        "<TeleportAction><Position><GeoPosition/></Position></TeleportAction>; line 9: <GeoPosition>: is not supported",
        "<TeleportAction><Position><WorldPosition x='1' y='1'/></Position><Extra/></TeleportAction>; line 9: <Extra>: is not supported",
        "<TeleportAction><Position><LanePosition roadId='9' laneId='1' s='0'/></Position></TeleportAction>; has no road 9",
        "<TeleportAction><Position><WorldPosition x='$Nope' y='1'/></Position></TeleportAction>; no parameter Nope",
        "<TeleportAction><Position><RelativeWorldPosition entityRef='Eg' dx='1' dy='1'/></Position></TeleportAction>; no entity is named Eg"
      })
  void whatCannotBePlayedIsRefusedByNameAndLineBeforeItsTime(String action, String words) {
    Path file = story(AHEAD, event("e", action, at(1000)));

    assertThatThrownBy(() -> played(file, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("story.xosc", words);
  }

  @Test
  void aVariationCoversEachAllowedValueOnceAndAGivenValueIsChecked() {
    story(AHEAD, "");
    Path file = folder.resolve("variation.xosc");
    AtomicFiles.write(
        file,
        "<OpenSCENARIO><ParameterValueDistribution><ScenarioFile filepath='story.xosc'/><Deterministic><DeterministicSingleParameterDistribution parameterName='Ahead'><DistributionRange stepWidth='0.1'><Range lowerLimit='99.7' upperLimit='100.2'/></DistributionRange></DeterministicSingleParameterDistribution></Deterministic></ParameterValueDistribution></OpenSCENARIO>");
    OpenScenario variation = OpenScenario.read(file, Map.of());

    assertThat(variation.keys().path("episodes").asInt()).isEqualTo(3);
    assertThat(
            IntStream.range(5, 8).mapToObj(seed -> variation.play(seed, MAP).varied().get("Ahead")))
        .containsExactlyInAnyOrder("99.7", "99.8", "99.9");
    assertThatThrownBy(() -> OpenScenario.read(file, Map.of("ahead", "120")))
        .hasMessageContainingAll("line 2", "Ahead is 120", "forbid");
    assertThatThrownBy(() -> OpenScenario.read(file, Map.of("ahed", "1")))
        .hasMessageContainingAll("no parameter ahed", "Ahead");
  }

  @Test
  void aStochasticVariationHasItsDistribution() {
    story(AHEAD, "");
    Path file = folder.resolve("variation.xosc");
    AtomicFiles.write(
        file,
        "<OpenSCENARIO><ParameterValueDistribution><ScenarioFile filepath='story.xosc'/><Stochastic numberOfTestRuns='300' randomSeed='4'><StochasticDistribution parameterName='Ahead'><NormalDistribution expectedValue='50' variance='25'><Range lowerLimit='50' upperLimit='90'/></NormalDistribution></StochasticDistribution></Stochastic></ParameterValueDistribution></OpenSCENARIO>");
    OpenScenario variation = OpenScenario.read(file, Map.of());

    double meanM =
        IntStream.range(0, 300)
            .mapToDouble(
                seed -> Double.parseDouble(variation.play(seed, MAP).varied().get("Ahead")))
            .average()
            .orElseThrow();

    assertThat(meanM).isCloseTo(50 + 5 * Math.sqrt(2 / Math.PI), within(0.5));
  }
}
