// The npm peers, bundled into the page. Each entry runs that many iterations from the given centres.
import GaussianMixture from "gaussian-mixture-model";
import * as bindings from "./node_modules/kmeans-wasm/kmeans_wasm_bg.js";
import wasm from "./node_modules/kmeans-wasm/kmeans_wasm_bg.wasm";
import { kmeans } from "ml-kmeans";
import skmeans from "skmeans";

window.peers = WebAssembly.instantiate(wasm, { "./kmeans_wasm_bg.js": bindings }).then(({ instance }) => {
  bindings.__wbg_set_wasm(instance.exports);
  return {
    kmeans: {
      skmeans: (points, { centres }, iterations) => skmeans(points, centres.length, centres, iterations),
      "ml-kmeans": (points, { centres }, maxIterations) => kmeans(points, centres.length, { initialization: centres, maxIterations, tolerance: 0 }),
      // It cannot be given a start.
      "kmeans-wasm": (points, { centres }, iterations) => bindings.kmeans(points, centres.length, iterations, 1e-30),
    },
    gaussian: {
      "gaussian-mixture-model"(points, start, iterations) {
        const model = new GaussianMixture({ ...start, bufferSize: points.length });
        for (const point of points) model.addPoint(point);
        model.runEM(iterations);
      },
    },
  };
});
