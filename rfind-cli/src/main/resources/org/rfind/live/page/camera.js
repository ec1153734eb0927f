// Which part of the room the two views show. They share it, so a zoom in one is a zoom in both.

const MARGIN_M = 0.2;
const MOST_ZOOM = 200;

export class Camera {
  min = [0, 0, 0];
  max = [1, 1, 1];
  /** Whether it grows to hold the tags, as it does until the person moves it. */
  automatic = true;
  zoom = 1;

  /** Holds the rig, the anchors and the zones, and the given places too. */
  fit(room, places, automatic) {
    Object.assign(this, { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity], automatic, zoom: 1 });
    this.hold([
      ...room.transmit,
      ...[...room.receive, ...room.anchors].map(place => place.position),
      ...room.zones.filter(zone => zone.min).flatMap(zone => [zone.min, zone.max]),
      ...places,
    ]);
  }

  /** It never shrinks by itself, and grows by a margin, so that the picture keeps still. */
  hold(places) {
    for (const place of places) {
      place.forEach((valueM, axis) => {
        if (valueM - MARGIN_M / 2 < this.min[axis]) this.min[axis] = valueM - MARGIN_M;
        if (valueM + MARGIN_M / 2 > this.max[axis]) this.max[axis] = valueM + MARGIN_M;
      });
    }
  }

  get centre() {
    return this.min.map((least, axis) => (least + this.max[axis]) / 2);
  }

  /** The place stays where it is on the screen. */
  zoomBy(wanted, place) {
    const factor = Math.min(MOST_ZOOM, Math.max(1 / MOST_ZOOM, this.zoom * wanted)) / this.zoom;
    this.zoom *= factor;
    this.#move((valueM, axis) => place[axis] + (valueM - place[axis]) / factor);
  }

  shift(byM) {
    this.#move((valueM, axis) => valueM + byM[axis]);
  }

  #move(mapping) {
    Object.assign(this, { min: this.min.map(mapping), max: this.max.map(mapping), automatic: false });
  }
}

/** Two axes of a camera on a surface, at one scale. The rest of the surface is for the axes' numbers. */
export class Projection {
  static LEFT_PX = 30;
  static BOTTOM_PX = 16;

  constructor(camera, [across, up], surface) {
    Object.assign(this, { across, up, centre: camera.centre, left: Projection.LEFT_PX });
    this.width = surface.width - Projection.LEFT_PX;
    this.height = surface.height - Projection.BOTTOM_PX;
    const spanM = axis => camera.max[axis] - camera.min[axis];
    this.pxPerM = Math.min(this.width / spanM(across), this.height / spanM(up));
  }

  x(valueM) {
    return this.left + this.width / 2 + (valueM - this.centre[this.across]) * this.pxPerM;
  }

  y(valueM) {
    return this.height / 2 - (valueM - this.centre[this.up]) * this.pxPerM;
  }

  point(place) {
    return [this.x(place[this.across]), this.y(place[this.up])];
  }

  /** The inverse, with the camera's centre along the axis that is not seen. */
  place(x, y) {
    const place = [...this.centre];
    place[this.across] += (x - this.left - this.width / 2) / this.pxPerM;
    place[this.up] -= (y - this.height / 2) / this.pxPerM;
    return place;
  }

  shows([x, y]) {
    return x >= this.left && x <= this.left + this.width && y >= 0 && y <= this.height;
  }
}
