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
    // A request with a handler has more to ask.
    if (!request.onsuccess) transaction.commit();
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  };

  /** While data is on its way to the disk, the browser asks before leaving the page. */
  let writing = 0;
  addEventListener("beforeunload", (event) => writing > 0 && event.preventDefault());

  // Each page leaves a claim to the data that it shows, so that other tabs spare it, even where localStorage is full.
  // A tab that has closed cannot be told from one that is asleep, so a claim goes only when it is old or has many newer.
  const CLAIM = "claim.";
  const MOST_CLAIMS = 32;
  const LONGEST_CLAIM = 30 * 24 * 3600 * 1000;
  const ownClaim = `${CLAIM}${Date.now()}.${Math.random()}`;

  /** The claim of the page that this one has reloaded. A duplicated tab inherits the name, and must leave it be. */
  const inheritedClaim = (() => {
    try {
      const before = sessionStorage.getItem("halfstep.claim");
      if (!document.documentElement.hasAttribute("data-embedded")) sessionStorage.setItem("halfstep.claim", ownClaim);
      const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
      return navigation?.type === "reload" ? before : null;
    } catch {
      return null;
    }
  })();

  /** @param {string} key */
  const claim = (key) => transact("readwrite", (store) => (key ? store.put({ key, time: Date.now() }, ownClaim) : store.delete(ownClaim)));

  /**
   * Deletes what is neither wanted nor claimed. It is one transaction, so no other tab can write in between.
   * @param {IDBObjectStore} store
   * @param {string[]} wanted
   */
  const sweep = (store, wanted) => {
    const range = IDBKeyRange.bound(CLAIM, `${CLAIM}~`);
    const [names, claims, keys] = [store.getAllKeys(range), store.getAll(range), store.getAllKeys()];
    keys.onsuccess = () => {
      const held = claims.result.map((claim, index) => ({ ...claim, name: names.result[index] }));
      const live = held.filter(({ name, time }) => name !== inheritedClaim && Date.now() - time < LONGEST_CLAIM);
      const kept = live.sort((a, b) => b.time - a.time).slice(0, MOST_CLAIMS).flatMap(({ name, key }) => [name, key]);
      for (const key of keys.result) if (![...wanted, ...kept].includes(key)) store.delete(key);
    };
    return keys;
  };

  Reflect.set(window, "halfstepBulk", {
    /**
     * @param {string} key
     * @param {unknown} value
     */
    put(key, value) {
      writing += 1;
      // Where the claim cannot be written, neither can the data, and that is reported.
      claim(key).catch(() => {});
      return transact("readwrite", (store) => store.put(value, key)).finally(() => (writing -= 1));
    },

    /** @param {string} key */
    get: (key) => transact("readonly", (store) => store.get(key)),

    /**
     * @param {string} own the key that this page shows, or none
     * @param {string[]} others
     */
    async keepOnly(own, others) {
      try {
        await claim(own);
        await transact("readwrite", (store) => sweep(store, others));
      } catch {
        // Where storage is blocked there is nothing to forget.
      }
    },

    /** @param {string | undefined} key with none, everything goes */
    forget: (key) => transact("readwrite", (store) => (key ? store.delete(key) : store.clear())),
  });
}
