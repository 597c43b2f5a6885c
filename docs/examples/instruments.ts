export abstract class Instrument {
  volume = 5;
}

export class Guitar extends Instrument {
  strings = 6;
}

export class Piano extends Instrument {
  keys = 88;
}

export class Flute extends Instrument {
  holes = 16;
}

export class Drum extends Instrument {
  skins = 2;
}
