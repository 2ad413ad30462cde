// Keeps large data in IndexedDB, for src/ui/files/storage.rs. A value is written once, under a key of its own.
{
  const STORE = "bulk";
  /** In milliseconds. A database that another program has locked never answers, and the page must still start. */
  const PATIENCE = 10_000;

  /** @type {Promise<IDBDatabase> | undefined} */
  let database;

  const connect = () =>
    (database ??= new Promise((resolve, reject) => {
      const request = indexedDB.open("halfstep", 1);
      const timer = setTimeout(reject, PATIENCE);
      request.onupgradeneeded = () => request.result.createObjectStore(STORE);
      request.onsuccess = request.onerror = () => {
        clearTimeout(timer);
        if (request.error) return reject(request.error);
        request.result.onclose = request.result.onversionchange = () => {
          request.result.close();
          database = undefined;
        };
        resolve(request.result);
      };
    }));

  /**
   * @param {IDBTransactionMode} mode
   * @param {(store: IDBObjectStore) => IDBRequest} ask
   * @returns {Promise<any>} the request's result, once it is committed
   */
  const transact = async (mode, ask) => {
    const transaction = (await connect()).transaction(STORE, mode);
    const request = ask(transaction.objectStore(STORE));
    transaction.commit();
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  };

  /** While data is on its way to the disk, the browser asks before leaving the page. */
  let writing = 0;
  addEventListener("beforeunload", (event) => writing > 0 && event.preventDefault());

  Reflect.set(window, "halfstepBulk", {
    /**
     * @param {string} key
     * @param {unknown} value
     */
    put(key, value) {
      writing += 1;
      return transact("readwrite", (store) => store.put(value, key)).finally(() => (writing -= 1));
    },

    /** @param {string} key */
    get: (key) => transact("readonly", (store) => store.get(key)),

    /** @param {string[]} wanted */
    async keepOnly(wanted) {
      try {
        for (const key of await transact("readonly", (store) => store.getAllKeys())) {
          if (!wanted.includes(key)) await transact("readwrite", (store) => store.delete(key));
        }
      } catch {
        // Where storage is blocked there is nothing to forget.
      }
    },
  });
}
