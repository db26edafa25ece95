// Moves the camera's view, the car and the cursors to the slider's step.
"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId("steps").textContent);
  const slider = byId("time");
  const times = data.time_s;
  const last = times.length - 1;
  const degrees = (radians) => (radians * 180) / Math.PI;
  const fixed = (value, digits, unit = "") => (value === null ? "–" : value.toFixed(digits) + unit);
  const words = (status) => status.replaceAll("_", " ");

  /** The last index of a rising list whose value is at most the given one, or else the first. */
  function indexAt(list, value) {
    let low = 0;
    for (let high = list.length - 1; low < high; ) {
      const middle = Math.ceil((low + high) / 2);
      if (list[middle] <= value) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  function scale(ends) {
    const [from, to, fromPx, toPx] = ends.split(" ").map(Number);
    return {
      fromPx,
      toPx,
      px: (value) => fromPx + ((value - from) / (to - from)) * (toPx - fromPx),
      value: (px) => from + ((px - fromPx) / (toPx - fromPx)) * (to - from),
    };
  }

  function addPath(svg, name, outline) {
    const path = document.createElementNS(svg.namespaceURI, "path");
    path.setAttribute("class", name);
    path.setAttribute("d", outline);
    return svg.appendChild(path);
  }

  // Each of these returns a function that shows one point of the drive.

  function chart(figure) {
    const svg = figure.querySelector("svg");
    const [x, y] = [scale(svg.dataset.x), scale(svg.dataset.y)];
    if ("car" in figure.dataset) {
      const car = addPath(svg, "marker", "M10 0L-7 7L-3 0L-7 -7z");
      return (i) =>
        car.setAttribute(
          "transform",
          `translate(${x.px(data.x_m[i])} ${y.px(data.y_m[i])}) rotate(${degrees(data.yaw_rad[i])})`,
        );
    }
    const [across, up] = [data[figure.dataset.across], data[figure.dataset.up]];
    const cursor = across === times && addPath(svg, "cursor", `M0 ${y.fromPx}V${y.toPx}`);
    const dot = up && addPath(svg, "marker", "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0 -9 0");
    if (cursor) {
      const scrub = (event) => {
        if (event.buttons !== 1) return;
        const point = new DOMPoint(event.clientX, event.clientY);
        pause();
        seek(x.value(point.matrixTransform(svg.getScreenCTM().inverse()).x));
      };
      svg.addEventListener("pointerdown", scrub);
      svg.addEventListener("pointermove", scrub);
    }
    return (i) => {
      if (cursor) cursor.setAttribute("transform", `translate(${x.px(across[i])} 0)`);
      if (dot) dot.setAttribute("transform", `translate(${x.px(across[i])} ${y.px(up[i])})`);
    };
  }

  function closeUp() {
    return (i) => {
      const [x, y] = [data.x_m, data.y_m].map((metres) => 100 * (metres[i] - metres[0]));
      const routeRad = data.yaw_rad[i] - data.heading_error_rad[i];
      // The route points up and stays in the middle, so it is the car that is seen to stray.
      byId("ground").setAttribute(
        "transform",
        `translate(${100 * data.cross_track_m[i]} 0) rotate(${-90 - degrees(routeRad)})` +
          ` translate(${-x} ${-y})`,
      );
      byId("car").setAttribute("transform", `translate(${x} ${y}) rotate(${degrees(data.yaw_rad[i])})`);
      byId("others").setAttribute("d", data.others[i]);
      for (const [arrow, tan] of [
        [byId("nominal-arrow"), data.nominal_steer_tan[i]],
        [byId("applied-arrow"), data.steer_tan[i]],
      ]) {
        arrow.setAttribute("visibility", tan === null ? "hidden" : "visible");
        arrow.setAttribute("transform", `rotate(${degrees(Math.atan(tan))})`);
      }
    };
  }

  function camera() {
    return (i) => {
      const picture = indexAt(data.picture_points, i);
      const taken = data.picture_points[picture];
      const shown = data.frame_arrived[i] === 1 && taken !== undefined;
      byId("frame").hidden = !shown;
      byId("no-frame").hidden = shown;
      if (shown) byId("frame").src = data.pictures[picture];
      const lane = shown ? data.picture_lanes[picture] : ["", "", ""];
      lane.forEach((outline, k) => byId("seen-lane").children[k].setAttribute("d", outline));
      const key = lane[1] ? " Green: the lane that the network read. Orange: its centre's bounds." : "";
      byId("frame-caption").textContent = shown
        ? `The camera's view at ${fixed(times[taken], 2, " s")}.${key}`
        : "The camera's view.";
    };
  }

  function readout() {
    const fields = [
      ["true c", (i) => fixed(data.cross_track_m[i], 3, " m")],
      ["estimate (m)", (i) =>
        data.cross_track_estimate_m[i] === null
          ? "–"
          : `${fixed(data.cross_track_estimate_m[i], 2)} ± ${fixed(data.error_bound_m[i], 2)}`],
      ["heading θ", (i) => fixed(data.heading_error_rad[i], 3, " rad")],
      ["nominal u", (i) => fixed(data.nominal_steer_tan[i], 3)],
      ["applied u", (i) => fixed(data.steer_tan[i], 3)],
      ["true h", (i) => fixed(data.true_barrier[i], 3)],
      ["filter", (i) => words(data.filter_status[i])],
      ["perception", (i) => words(data.perception_status[i])],
    ].map(([name, text]) => {
      const [box, term, value] = ["div", "dt", "dd"].map((tag) => document.createElement(tag));
      term.textContent = name;
      box.append(term, value);
      byId("readout").append(box);
      return (i) => (value.textContent = text(i));
    });
    return (i) => {
      fields.forEach((field) => field(i));
      byId("clock").textContent = fixed(times[i], 2, " s");
      slider.setAttribute("aria-valuetext", byId("clock").textContent);
    };
  }

  const views = [
    readout(),
    closeUp(),
    ...(byId("camera") ? [camera()] : []),
    ...[...document.querySelectorAll("[data-across], [data-car]")].map(chart),
  ];
  const current = () => indexAt(data.step, slider.valueAsNumber);
  let animation = 0;

  function show(i) {
    views.forEach((view) => view(i));
  }

  function seek(timeS) {
    const i = indexAt(times, timeS);
    slider.value = data.step[i];
    show(i);
  }

  function pause() {
    cancelAnimationFrame(animation);
    animation = 0;
    byId("play").textContent = "Play";
  }

  function play() {
    const fromS = times[current() === last ? 0 : current()];
    const began = performance.now();
    const advance = () => {
      seek(fromS + (performance.now() - began) / 1000);
      if (current() === last) pause();
      else animation = requestAnimationFrame(advance);
    };
    byId("play").textContent = "Pause";
    advance();
  }

  function followAddress() {
    seek(Number(new URLSearchParams(location.hash.slice(1)).get("t")));
  }

  slider.addEventListener("input", () => {
    pause();
    show(current());
  });
  byId("play").addEventListener("click", () => (animation ? pause() : play()));
  byId("peak").addEventListener("click", () => {
    const sizes = data.cross_track_m.map(Math.abs);
    pause();
    seek(times[sizes.indexOf(Math.max(...sizes))]);
  });
  addEventListener("hashchange", followAddress);
  followAddress();
})();
