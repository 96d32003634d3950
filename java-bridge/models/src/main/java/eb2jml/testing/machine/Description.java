package eb2jml.testing.machine;

import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import eb2jml.models.Pair;
import eb2jml.models.Release;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * What a generated monitor calls to describe its machine. Elements come in the model's order, and
 * a call that names no event or clause adds to the last one. The actions before the first event
 * are those of the initialisation.
 */
public final class Description {
    private static final Pattern WHITE_SPACE = Pattern.compile("[\\s\\p{Cntrl}]+");

    private final Machine machine;
    private final List<Part> parts = new ArrayList<>();
    private final Map<Class<?>, Sort> elements = new HashMap<>();
    private final Map<String, Sort> datatypes = new HashMap<>();
    private Event event;
    private Clause clause;

    public Description(String name) {
        machine = new Machine(name);
        event = machine.initialisation;
    }

    public Machine machine() {
        return machine;
    }

    // Types.

    public Type<BigInteger> integer() {
        return new Type<>(Sort.INTEGER);
    }

    public Type<Boolean> bool() {
        return new Type<>(Sort.BOOLEAN);
    }

    public <E> Type<E> element(Class<E> type) {
        return new Type<>(elements.get(type));
    }

    /** Returns a datatype by its text, since one class may serve several. */
    public <T> Type<T> data(String text) {
        return new Type<>(datatypes.get(text));
    }

    public <E> Type<BSet<E>> setOf(Type<E> member) {
        return new Type<>(Sort.setOf(member.sort));
    }

    public <A, B> Type<Pair<A, B>> pairOf(Type<A> left, Type<B> right) {
        return new Type<>(Sort.pairOf(left.sort, right.sort));
    }

    public <A, B> Type<BRelation<A, B>> relationOf(Type<A> from, Type<B> to) {
        return new Type<>(setOf(pairOf(from, to)).sort);
    }

    public void datatype(String text, Class<?> values) {
        datatypes.put(text, Sort.of(text, new Datatype(values)));
    }

    public void constructor(String datatype, String name, Type<?>... fields) {
        List<Sort> sorts = new ArrayList<>();
        List.of(fields).forEach(field -> sorts.add(field.sort));
        datatypes.get(datatype).datatype.constructors.put(name, sorts);
    }

    // Names.

    public <E> Name<BSet<E>> carrier(String name, Class<E> type) {
        Carrier carrier = add(new Carrier(name, type, machine.slots.size()));
        return add(Slot.Kind.CARRIER, name, Sort.setOf(carrier.sort));
    }

    public void enumerated(String name, Class<?> type, String... constants) {
        add(new Carrier(name, type, -1)).names.addAll(List.of(constants));
    }

    /** Says that some formula depends on the size of a carrier set. */
    public void counted(Name<?> set) {
        set.slot.sort.left.carrier.isCounted = true;
    }

    /** Says that a carrier set is no enum, but consists of these constants, which all differ. */
    public void members(Name<?> set, Name<?>... constants) {
        List.of(constants).forEach(each -> set.slot.sort.left.carrier.names.add(each.slot.name));
    }

    public <T> Name<T> constant(String name, Type<T> type) {
        return add(Slot.Kind.CONSTANT, name, type.sort);
    }

    public <T> Name<T> variable(String name, Type<T> type) {
        return add(Slot.Kind.VARIABLE, name, type.sort);
    }

    public <T> Name<T> dropped(String name, Type<T> type) {
        return add(Slot.Kind.DROPPED, name, type.sort);
    }

    /** Declares a parameter, for all the events that have one of this name and type. */
    public <T> Name<T> parameter(String name, Type<T> type) {
        Slot slot = new Slot(Slot.Kind.PARAMETER, name, type.sort, machine.parameters.size());
        machine.parameters.add(slot);
        return new Name<>(slot);
    }

    /** A description's first call. It must stay, so that one of another release is told so. */
    public void generatedBy(String version) {
        Release.require(version);
    }

    // Formulas and their parts, whose ids count up from 0.

    public Probe probe() {
        return Probe.INSTANCE;
    }

    public void comparison(int id, String text) {
        parts.add(id, new Part(id, Part.Kind.COMPARISON, legible(text)));
    }

    public void condition(int id, String text) {
        parts.add(id, new Part(id, Part.Kind.CONDITION, legible(text)));
    }

    public void typing(int id, String text) {
        parts.add(id, new Part(id, Part.Kind.TYPING, legible(text)));
    }

    public void operand(int id, String text) {
        parts.add(id, new Part(id, Part.Kind.OPERAND, legible(text)));
    }

    public void number(int id, String text) {
        parts.add(id, new Part(id, Part.Kind.NUMBER, legible(text)));
    }

    public void size(int id, String text) {
        parts.add(id, new Part(id, Part.Kind.SIZE, legible(text)));
    }

    public <T> Term<T> formula(Function<Frame, T> body, Name<?>... reads) {
        return term(body, reads, false);
    }

    /** Makes a formula that uses the frame's chooser. */
    public <T> Term<T> random(Function<Frame, T> body, Name<?>... reads) {
        return term(body, reads, true);
    }

    /** Stands for a formula of which nothing can be evaluated. */
    public <T> Term<T> missing(String reason) {
        return this.<T>formula(null).limited(reason);
    }

    // Axioms and invariants.

    public <T> void definition(Name<T> constant, Term<? extends T> value) {
        constant.slot.definition = value.formula;
    }

    /** Gives the search for values of all carrier sets and constants, in their order. */
    public void constants(Term<List<Object>> search) {
        machine.constants = search.formula;
    }

    public void axiom(String element, String text, Term<Boolean> holds) {
        machine.axioms.add(clause(element, element, text, holds));
    }

    public void invariant(String element, String text, Term<Boolean> holds) {
        machine.invariants.add(clause(element, element, text, holds));
    }

    public void gluing(String element, String text, Term<Boolean> holds) {
        machine.gluing.add(clause(element, element, text, holds));
    }

    public void abstractInvariant(String element, String text, Term<Boolean> holds) {
        machine.abstractInvariants.add(clause(element, element, text, holds));
    }

    public void theorem() {
        clause.isTheorem = true;
    }

    // Events.

    public void event(String label, String stem, Name<?>... parameters) {
        event = new Event(label, stem, machine.events.size());
        machine.events.add(event);
        machine.eventsByLabel.put(label, event);
        List.of(parameters).forEach(this::takes);
    }

    public void takes(Name<?> parameter) {
        event.parameters.add(parameter.slot);
    }

    public void guard(String label, String text, Term<Boolean> conjunct) {
        event.guards.add(clause(event.label + "/" + label, label, text, conjunct));
    }

    public <T> void equalTo(Name<T> parameter, Term<? extends T> value) {
        range(Range.Kind.EQUAL, parameter, value);
    }

    public <T> void within(Name<T> parameter, Term<? extends BSet<T>> set) {
        range(Range.Kind.WITHIN, parameter, set);
    }

    public <T> void outside(Name<T> parameter, Term<? extends BSet<T>> set) {
        range(Range.Kind.OUTSIDE, parameter, set);
    }

    public void atLeast(Name<BigInteger> parameter, Term<BigInteger> bound) {
        range(Range.Kind.AT_LEAST, parameter, bound);
    }

    public void atMost(Name<BigInteger> parameter, Term<BigInteger> bound) {
        range(Range.Kind.AT_MOST, parameter, bound);
    }

    public <T> void assignment(
            String label, String text, Name<T> variable, Term<? extends T> value) {
        event.actions.add(clause(event.label + "/" + label, label, text, value));
        clause.assigned.add(variable.slot);
        clause.isValue = true;
    }

    /** Says that the last assignment adds or removes only the members that it lists. */
    public void changesFew() {
        clause.changesFew = true;
    }

    /** Adds an action that allows all new values of which the formula holds. */
    public void choice(String label, String text, Term<Boolean> holds, Name<?>... variables) {
        event.actions.add(clause(event.label + "/" + label, label, text, holds));
        List.of(variables).forEach(variable -> clause.assigned.add(variable.slot));
    }

    public void feasible(Term<Boolean> holds) {
        clause.feasible = holds.formula;
    }

    public void options(Term<? extends BSet<?>> values) {
        clause.options = values.formula;
    }

    /** Gives the search for one list of values that the last action allows. */
    public void sample(Term<List<Object>> search) {
        clause.sample = search.formula;
    }

    /** Gives the value of a parameter of an abstract event. */
    public <T> void witness(Name<T> parameter, Term<? extends T> value) {
        event.carried.add(Map.entry(parameter.slot, value.formula));
    }

    /** The same, where any member of a set will do. */
    public <T> void witnessAmong(Name<T> parameter, Term<? extends BSet<?>> values) {
        event.carried.add(Map.entry(parameter.slot, values.formula));
        event.carriedAmong.add(values.formula);
    }

    /** Gives the next value of a dropped variable. */
    public <T> void carry(Name<T> variable, Term<? extends T> value) {
        event.carried.add(Map.entry(variable.slot, value.formula));
    }

    public void search(Term<List<Object>> search) {
        event.search = search.formula;
    }

    public void possible(Term<Boolean> holds) {
        event.possible = clause(event.label + "/guards, for the code's choice of parameters",
                "its guards", "some parameters satisfy them", holds);
    }

    public void outcome(Term<Boolean> holds) {
        event.outcome = clause(event.label + "/actions, for the code's choice of parameters",
                "its actions", "some parameters satisfy the guards and give this state", holds);
    }

    private Carrier add(Carrier carrier) {
        machine.carriers.put(carrier.name, carrier);
        elements.put(carrier.type, carrier.sort);
        return carrier;
    }

    private <T> Name<T> add(Slot.Kind kind, String name, Sort sort) {
        Slot slot = new Slot(kind, name, sort, machine.slots.size());
        machine.slots.add(slot);
        machine.slotsByName.put(name, slot);
        return new Name<>(slot);
    }

    private <T> Term<T> term(Function<Frame, T> body, Name<?>[] names, boolean isRandom) {
        List<Slot> reads = new ArrayList<>();
        List.of(names).forEach(name -> reads.add(name.slot));
        return new Term<>(new Formula(machine.formulas++, body, reads, isRandom), parts);
    }

    private void range(Range.Kind kind, Name<?> parameter, Term<?> term) {
        event.ranges.add(new Range(kind, parameter.slot, term.formula, clause));
    }

    private Clause clause(String element, String label, String text, Term<?> term) {
        clause = new Clause(element, label, legible(text), term.formula);
        return clause;
    }

    /** Rodin's own characters for four operators are in no other font. */
    private static String legible(String text) {
        return WHITE_SPACE.matcher(text.replace("\ue100", "<<->").replace("\ue101", "<->>")
                .replace("\ue102", "<<->>").replace("\ue103", "<+")).replaceAll(" ");
    }
}
