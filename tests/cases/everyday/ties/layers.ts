interface Layer {
  z: number;
}

class Scene {
  private static byDepth(a: Layer, b: Layer): number {
    return a.z <= b.z ? -1 : 1;
  }
  static paintOrder(layers: Layer[]) {
    return [...layers].sort(Scene.byDepth);
  }
}
export const paint = (ls: Layer[]) => Scene.paintOrder(ls);
