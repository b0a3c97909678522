/** The part of the WebAssembly API that the core uses. The language's own library does not declare it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Record<string, unknown> };
};

export interface Instance<Exports> {
  exports: Exports;
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  setGlobal(name: string, value: number): void;
}

/** Returns a maker of instances, each with its own memory. The module is compiled when the first is made. */
export function loadModule(bytes: Uint8Array): <Exports>() => Instance<Exports> {
  let module: object | undefined;
  return <Exports>() => {
    module ??= new WebAssembly.Module(bytes);
    const { exports } = new WebAssembly.Instance(module);
    return {
      exports: exports as Exports,
      memory: exports.memory as Instance<Exports>['memory'],
      setGlobal: (name, value) => void ((exports[name] as { value: number }).value = value),
    };
  };
}
