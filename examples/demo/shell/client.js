const network = document.querySelector("#network");

network.addEventListener("change", () => {
  document.cookie = `network=${network.value}; path=/; samesite=strict`;
});

// A page that Back brings out of a cache was made before the last change.
addEventListener("pageshow", () => {
  network.value = /\bnetwork=(slow|failing)/.exec(document.cookie)?.[1] ?? "normal";
});
