export interface Shape {
  width(): number;
  area(): number;
  fill(colour: string): void;
  rotate(degrees: number): void;
}
