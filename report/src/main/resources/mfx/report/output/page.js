// Shows the values under the pointer, and lets a legend entry hide its curve. The page is whole without it.
const tip = document.body.appendChild(document.createElement("div"));
tip.id = "tip";
tip.hidden = true;
for (const svg of document.querySelectorAll("svg")) {
  const traces = [...svg.querySelectorAll("[data-trace]")];
  for (const key of svg.querySelectorAll("[data-key]")) {
    const toggle = () => {
      const off = key.classList.toggle("off");
      key.setAttribute("aria-pressed", !off);
      for (const trace of traces) {
        if (trace.dataset.trace === key.dataset.key) trace.classList.toggle("off", off);
      }
    };
    key.setAttribute("role", "button");
    key.setAttribute("tabindex", 0);
    key.addEventListener("click", toggle);
    key.addEventListener("keydown", event => event.key === "Enter" && toggle());
  }
  svg.addEventListener("mousemove", event => {
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    let nearest = 25;
    tip.hidden = true;
    for (const trace of traces.filter(shown => shown.dataset.points && !shown.classList.contains("off"))) {
      const [across, up] = trace.dataset.axes.split("|");
      for (const point of trace.dataset.points.split(";")) {
        const [left, top, x, y] = point.split(" ");
        const distance = Math.hypot(left - at.x, top - at.y);
        if (distance < nearest) {
          nearest = distance;
          tip.hidden = false;
          tip.textContent = `${trace.dataset.trace}\n${across}: ${x}\n${up}: ${y}`.trim();
        }
      }
    }
    tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20)}px`;
    tip.style.top = `${event.clientY + 14}px`;
  });
  svg.addEventListener("mouseleave", () => (tip.hidden = true));
}
