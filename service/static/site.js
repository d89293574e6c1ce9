// Pages work without this. It only clears away images that do not load.

function clearAway(image) {
  image.closest("figure")?.classList.add("unavailable");
  image.remove();
}

for (const image of document.images) {
  if (image.complete && image.currentSrc && !image.naturalWidth) clearAway(image);
}
addEventListener("error", (event) => event.target instanceof HTMLImageElement && clearAway(event.target), true);
