// A desk's record, kept in the plainest way. It shares no code with the product, and knows only orders for one image.

const ms = (time) => Date.parse(time);
const meet = (a, b) => a.startMs < b.endMs && b.startMs < a.endMs;

export class PlainDesk {
  orders = new Map();
  plans = [];
  outages = [];
  /** By the key of an image. */
  failed = new Set();
  lost = new Map();

  adopt(scenario, plan) {
    const find = (table, id) => scenario[table].find((row) => row.id === id);
    const spanOf = ({ start, end }) => ({ startMs: ms(start), endMs: ms(end) });
    const takes = plan.acquisitions.map(({ opportunity: id }) => {
      const opportunity = find("opportunities", id);
      const { order, sizeMbit } = find("requests", opportunity.request);
      const { request, satellite } = opportunity;
      return { ...spanOf(opportunity), key: `${request} ${opportunity.start}`, order, request, satellite, sizeMbit };
    });
    const sends = plan.downlinks.map((send) => {
      const { satellite, station } = find("contacts", send.contact);
      return {
        ...spanOf(send),
        request: send.request,
        satellite,
        station,
        mbps: find("satellites", satellite).downlinkMbps,
      };
    });
    this.plans.push({ ...spanOf(scenario.horizon), takes, sends });
  }

  /** Every plan starts in the future of its adoption, so a later one simply takes over. */
  #inForce() {
    return this.plans.map((plan, index) => ({
      plan,
      untilMs: Math.min(plan.endMs, ...this.plans.slice(index + 1).map(({ startMs }) => startMs)),
    }));
  }

  images() {
    const isOut = (id, span) => this.outages.some((outage) => outage.id === id && meet(outage, span));
    const takes = this.#inForce().flatMap(({ plan, untilMs }) => plan.takes.filter(({ startMs }) => startMs < untilMs));
    const sends = this.#inForce().flatMap(({ plan, untilMs }) =>
      plan.sends
        .map((send) => ({ ...send, endMs: Math.min(send.endMs, untilMs), plan }))
        .filter((send) => send.startMs < send.endMs),
    );
    return takes.map((take) => {
      const nextMs = Math.min(
        ...takes
          .filter((other) => other.request === take.request && other.startMs > take.startMs)
          .map(({ startMs }) => startMs),
      );
      const loss = this.lost.get(take.key);
      const own = sends.filter(
        (send) =>
          send.request === take.request &&
          send.satellite === take.satellite &&
          send.startMs >= take.startMs &&
          send.startMs < nextMs &&
          !isOut(send.satellite, send) &&
          !isOut(send.station, send) &&
          !(loss && send.startMs < loss.atMs && loss.plans.includes(send.plan)),
      );
      let [leftMbit, downMs] = [take.sizeMbit, Infinity];
      for (const send of own.sort((a, b) => a.startMs - b.startMs))
        if ((leftMbit -= ((send.endMs - send.startMs) * send.mbps) / 1000) < 1e-3)
          downMs = Math.min(downMs, send.endMs);
      const isInOutage = isOut(take.satellite, take);
      return { ...take, downMs, isInOutage, isFailed: isInOutage || this.failed.has(take.key) };
    });
  }

  statuses(atMs) {
    const images = this.images();
    return Object.fromEntries(
      [...this.orders].map(([id, { endMs, cancelledMs = Infinity }]) => {
        const own = images.filter((image) => image.order === id && !image.isFailed);
        const taken = own.filter(({ startMs }) => startMs < atMs);
        if (taken.some(({ downMs }) => downMs <= atMs)) return [id, "delivered"];
        if (cancelledMs <= atMs) return [id, "cancelled"];
        if (own.length > 0) return [id, taken.length > 0 ? "acquired" : "planned"];
        return [id, endMs > atMs ? "open" : "expired"];
      }),
    );
  }

  /** The orders that a period has to try to take, and those whose image is on board at its start. */
  dueIn(period) {
    const taken = this.images().filter(({ startMs, isFailed }) => startMs < period.startMs && !isFailed);
    const open = [...this.orders].filter(
      ([id, order]) =>
        meet(order, period) && order.cancelledMs === undefined && !taken.some((image) => image.order === id),
    );
    return {
      open: open.map(([id]) => id).sort(),
      onBoard: taken
        .filter(({ downMs }) => downMs > period.startMs)
        .map(({ request }) => request)
        .sort(),
    };
  }
}
