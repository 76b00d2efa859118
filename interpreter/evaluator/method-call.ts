// `(:name object …)`, which calls the method of that name in the object's class.
import { LispError } from "../errors.js";
import { ConstantObjectPlace, rootOf, type Place } from "../places.js";
import { isLambdaOrMacro, List } from "../sequences.js";
import { Context, Sym } from "../symbols.js";
import type { Value } from "../values.js";
import { Call } from "./call.js";
import type { Code } from "./code.js";
import { DynamicCallSite } from "./dynamic-call.js";
import { procedureOf } from "./procedure.js";

export function compileMethodCall(call: Call): Code {
  const site = new MethodCallSite(call);
  const findObject = call.contentsPlace(1);
  return () => {
    const object = findObject();
    return site.methodOf(object.get()).callOn(object);
  };
}

export class MethodCallSite {
  private readonly selector: Sym;
  private readonly methods = new Map<Context, Method>();
  private latest: Method | undefined = undefined;

  constructor(private readonly call: Call) {
    const selector = call.args[0] ?? null;
    if (!(selector instanceof Sym)) throw new LispError("symbol expected", selector);
    this.selector = selector;
  }

  /** Its symbol holds a lambda or a macro. */
  methodOf(object: Value): Method {
    const owner = classOf(object);
    if (this.latest?.symbol.context !== owner) this.latest = this.methods.get(owner) ?? this.addMethodOf(owner);
    if (!isLambdaOrMacro(this.latest.symbol.value)) throw new LispError("invalid function", this.selector);
    return this.latest;
  }

  private addMethodOf(owner: Context): Method {
    const { compiler, args } = this.call;
    const symbol = owner.intern(this.selector.name);
    const method = new Method(symbol, new Call(compiler, new List([symbol, ...args.slice(2)])));
    this.methods.set(owner, method);
    return method;
  }
}

/** The call as if it named one class's method, which is how errors show it. */
class Method {
  private readonly site: DynamicCallSite;

  constructor(
    readonly symbol: Sym,
    readonly call: Call,
  ) {
    this.site = new DynamicCallSite(call);
  }

  /** The arguments are evaluated while `self` is still the caller's. */
  callOn(object: Place): Value {
    const { symbol, call } = this;
    const { lisp } = call;
    const lambda = symbol.value as List;
    const args = this.site.argumentsFor(lambda);
    const outer = lisp.self;
    try {
      lisp.self = asSelf(object);
      lisp.running = undefined;
      return procedureOf(lambda, lisp, symbol).call(args, symbol.context, call.form);
    } finally {
      lisp.self = outer;
    }
  }
}

export function asSelf(object: Place): Place {
  const root = rootOf(object);
  return root instanceof Sym && root.protected ? new ConstantObjectPlace(object, root) : object;
}

function classOf(object: Value): Context {
  if (!(object instanceof List)) throw new LispError("list expected", object);
  const head = object.at(0) ?? null;
  const owner = head instanceof Sym ? head.value : head;
  if (!(owner instanceof Context)) throw new LispError("context expected", head);
  return owner;
}
