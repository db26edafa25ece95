package dev.rocbf.agent.openscenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Reads stories into their elements, and triggers. */
final class Storyboard {
  private final Cast cast;
  private final Actions actions;
  private final EntityConditions entityConditions;

  /** By type and name, as in {@code event/CutIn}. */
  private final Map<String, List<StoryElement>> named = new HashMap<>();

  /** A condition may refer to an element that comes after it. */
  private final List<Runnable> references = new ArrayList<>();

  Storyboard(Cast cast, Actions actions) {
    this.cast = cast;
    this.actions = actions;
    entityConditions = new EntityConditions(cast);
  }

  StoryElement story(Node node) {
    StoryElement story = element("story", node);
    for (Node each : node.all("Act")) {
      StoryElement act = element("act", each);
      each.all("ManeuverGroup").forEach(group -> act.children.add(group(group)));
      act.starts = trigger(each.find("StartTrigger"), true)::fires;
      act.stops = trigger(each.find("StopTrigger"), false)::fires;
      story.children.add(act);
    }
    return story;
  }

  private StoryElement group(Node node) {
    StoryElement group = element("maneuverGroup", node);
    Node who = node.child("Actors");
    List<Entity> actors =
        who.all("EntityRef").stream().map(ref -> cast.named(ref, "entityRef")).toList();
    if (who.flag("selectTriggeringEntities")) {
      throw who.mistake("selectTriggeringEntities is not supported; name the actors");
    }
    Stream.concat(node.all("CatalogReference").stream(), node.all("Maneuver").stream())
        .map(cast.catalogs::resolve)
        .forEach(maneuver -> group.children.add(maneuver(maneuver, actors)));
    return group;
  }

  private StoryElement maneuver(Node node, List<Entity> actors) {
    StoryElement maneuver = element("maneuver", node);
    for (Node each : node.all("Event")) {
      StoryElement event = element("event", each);
      for (Node one : each.all("Action")) {
        StoryElement action = element("action", one);
        action.action = actions.inStory(one, actors);
        event.children.add(action);
      }
      Trigger trigger = trigger(each.find("StartTrigger"), true);
      String priority = each.word("priority", "parallel", "override", "overwrite", "skip");
      event.starts = () -> trigger.fires() && makesWay(event, priority, maneuver.children);
      maneuver.children.add(event);
    }
    return maneuver;
  }

  private static boolean makesWay(StoryElement event, String priority, List<StoryElement> events) {
    List<StoryElement> running =
        events.stream().filter(other -> other.isIn(StoryElement.State.RUNNING_STATE)).toList();
    if (priority.equals("skip") && !running.isEmpty()) {
      event.note(StoryElement.State.SKIP_TRANSITION);
      return false;
    }
    if (priority.startsWith("over")) {
      running.forEach(StoryElement::stop);
    }
    return true;
  }

  private StoryElement element(String type, Node node) {
    StoryElement element = new StoryElement();
    element.mostRuns = node.has("maximumExecutionCount") ? node.whole("maximumExecutionCount") : 1;
    named
        .computeIfAbsent(type + "/" + node.text("name", ""), none -> new ArrayList<>())
        .add(element);
    return element;
  }

  /** One that is left out or empty fires at once if it is to start something, and else never. */
  Trigger trigger(Optional<Node> node, boolean starts) {
    List<List<Trigger.Condition>> groups =
        node.stream()
            .flatMap(trigger -> trigger.all("ConditionGroup").stream())
            .map(
                group ->
                    group.all("Condition").stream()
                        .map(
                            condition ->
                                new Trigger.Condition(condition, test(condition.chosen()), cast))
                        .toList())
            .toList();
    return new Trigger(groups.isEmpty() && starts ? List.of(List.of()) : groups);
  }

  void requireReferences() {
    references.forEach(Runnable::run);
  }

  private BooleanSupplier test(Node kind) {
    if (kind.name().equals("ByEntityCondition")) {
      return entityConditions.of(kind);
    }
    Node node = kind.chosen();
    if (node.name().equals("ParameterCondition") && !node.has("parameterRef")) {
      cast.warnings.add(
          node.remark(
              "names no parameter, as the criteria of CARLA's runner do, and never holds; the key expect judges the run"));
      return () -> false;
    }
    return switch (node.name()) {
      case "SimulationTimeCondition" -> {
        Rule rule = node.choice("rule", Rule.class);
        double limitS = node.number("value");
        yield () -> rule.holds(cast.timeS, limitS);
      }
      case "ParameterCondition" -> value(node, "parameterRef");
      case "VariableCondition" -> value(node, "variableRef");
      case "StoryboardElementStateCondition" -> state(node);
      default -> throw node.unsupported();
    };
  }

  private BooleanSupplier value(Node node, String attribute) {
    String name = cast.valueNamed(node, attribute);
    Rule rule = node.choice("rule", Rule.class);
    String limit = node.text("value");
    return () -> rule.holds(String.valueOf(cast.values.get(name)), limit);
  }

  private BooleanSupplier state(Node node) {
    String type =
        node.word(
            "storyboardElementType",
            "story",
            "act",
            "maneuverGroup",
            "maneuver",
            "event",
            "action");
    String name = node.text("storyboardElementRef").replaceFirst(".*::", "");
    StoryElement.State state = node.choice("state", StoryElement.State.class);
    List<StoryElement> found = new ArrayList<>();
    references.add(
        () -> {
          found.addAll(named.getOrDefault(type + "/" + name, List.of()));
          if (found.size() != 1) {
            throw node.mistake(
                found.size()
                    + " elements of the type "
                    + type
                    + " are named "
                    + name
                    + ", and one is needed");
          }
        });
    int[] seen = {0};
    return () -> {
      int before = seen[0];
      seen[0] = found.get(0).count(state);
      return seen[0] > before || found.get(0).isIn(state);
    };
  }
}
