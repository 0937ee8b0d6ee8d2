// saxen has no types of its own. This is the part that is used.
declare module 'saxen' {
  type Attributes = Record<string, string | undefined>;
  type Decode = (text: string) => string;

  export class Parser {
    on(
      event: 'openTag',
      visit: (name: string, attributes: () => Attributes, decode: Decode) => void,
    ): this;
    on(event: 'closeTag', visit: (name: string) => void): this;
    on(event: 'text', visit: (text: string, decode: Decode) => void): this;
    on(event: 'warn', visit: (fault: Error) => void): this;
    write(xml: string): this;
    end(): void;
  }
}
