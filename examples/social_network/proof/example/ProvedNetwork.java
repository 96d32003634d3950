package example;

import eb2jml.models.BRelation;
import eb2jml.models.BSet;
import social_network.ref1_permissions;

/** The social network of {@code ref1_permissions}, in the library's sets, which can be proved. */
public final class ProvedNetwork extends ref1_permissions {
    private final BSet<Person> people; //@ in PERSON;
    private final BSet<Contents> items; //@ in CONTENTS;
    private BSet<Person> members; //@ in persons;
    private BSet<Contents> posted; //@ in contents;
    private BRelation<Contents, Person> owners; //@ in owner;
    private BRelation<Contents, Person> shownTo; //@ in pages;
    private BRelation<Contents, Person> viewers; //@ in viewp;
    private BRelation<Contents, Person> editors; //@ in editp;

    //@ private represents PERSON = people;
    //@ private represents CONTENTS = items;
    //@ private represents persons = members;
    //@ private represents contents = posted;
    //@ private represents owner = owners;
    //@ private represents pages = shownTo;
    //@ private represents viewp = viewers;
    //@ private represents editp = editors;

    //@ requires !people.isEmpty() && !items.isEmpty();
    public ProvedNetwork(BSet<Person> people, BSet<Contents> items) {
        this.people = people;
        this.items = items;
        members = BSet.empty();
        posted = BSet.empty();
        owners = BRelation.emptyRelation();
        shownTo = BRelation.emptyRelation();
        viewers = BRelation.emptyRelation();
        editors = BRelation.emptyRelation();
        //@ set initialised = true;
    }

    @Override
    public boolean guard_create_account(Person p1, Contents c1) {
        return people.has(p1) && !members.has(p1) && items.has(c1) && !posted.has(c1);
    }

    @Override
    public void run_create_account(Person p1, Contents c1) {
        if (guard_create_account(p1, c1)) {
            BRelation<Contents, Person> entry = BRelation.maplets(c1, p1);
            members = members.union(BSet.of(p1));
            posted = posted.union(BSet.of(c1));
            owners = owners.union(entry);
            shownTo = shownTo.union(entry);
            viewers = viewers.union(entry);
            editors = editors.union(entry);
        }
    }

    @Override
    public boolean guard_edit_owned(Contents c1, Person p1, Contents newc) {
        return posted.has(c1) && owners.apply(c1) == p1 && items.has(newc) && !posted.has(newc);
    }

    @Override
    public void run_edit_owned(Contents c1, Person p1, Contents newc) {
        if (guard_edit_owned(c1, p1, newc)) {
            BSet<Contents> old = BSet.of(c1);
            BSet<Contents> edited = BSet.of(newc);
            BRelation<Contents, Person> entry = BRelation.maplets(newc, p1);
            BRelation<Contents, Person> shown = BRelation.cross(edited, shownTo.image(old));
            BRelation<Contents, Person> viewed = BRelation.cross(edited, viewers.image(old));
            posted = posted.difference(old).union(edited);
            owners = owners.domainSubtraction(old).union(entry);
            shownTo = shownTo.domainSubtraction(old).union(shown);
            viewers = viewers.domainSubtraction(old).union(viewed);
            editors = editors.domainSubtraction(old).union(entry);
        }
    }

    // The paper's methods have no parameters, and may choose any that the guard allows. The solver
    // finds that such parameters exist only where the code has named them.

    @Override
    public boolean guard_create_account() {
        BSet<Person> newcomers = people.difference(members);
        BSet<Contents> unused = items.difference(posted);
        return !newcomers.isEmpty() && !unused.isEmpty()
                && guard_create_account(newcomers.choose(), unused.choose());
    }

    @Override
    public void run_create_account() {
        if (guard_create_account()) {
            Person newcomer = people.difference(members).choose();
            run_create_account(newcomer, items.difference(posted).choose());
        }
    }

    @Override
    public boolean guard_edit_owned() {
        BSet<Contents> unused = items.difference(posted);
        if (posted.isEmpty() || unused.isEmpty()) {
            return false;
        }
        Contents item = posted.choose();
        return guard_edit_owned(item, owners.apply(item), unused.choose());
    }

    @Override
    public void run_edit_owned() {
        if (guard_edit_owned()) {
            Contents item = posted.choose();
            run_edit_owned(item, owners.apply(item), items.difference(posted).choose());
        }
    }
}
