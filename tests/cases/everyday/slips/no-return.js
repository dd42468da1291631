export function orderSlides(slides) {
  slides.sort(function (a, b) {
    // position comes from drag and drop
    a.position - b.position;
  });
  return slides;
}
