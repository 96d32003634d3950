package eb2jml.benchmarks;

import eb2jml.models.BSet;
import java.util.Arrays;
import social_network.ref1_permissions.Contents;
import social_network.ref1_permissions.Person;
import social_network.ref1_permissionsImpl;

/** The people of a social network, with the content that each owns now and one spare. */
final class Population {
    final Person[] people;
    /** By owner. The last is unused. */
    final Contents[] contents;

    Population(int size) {
        people = new Person[size];
        contents = new Contents[size + 1];
        Arrays.setAll(people, place -> new Person());
        Arrays.setAll(contents, place -> new Contents());
    }

    ref1_permissionsImpl.Constants constants() {
        ref1_permissionsImpl.Constants constants = new ref1_permissionsImpl.Constants();
        constants.PERSON = BSet.copyOf(Arrays.asList(people));
        constants.CONTENTS = BSet.copyOf(Arrays.asList(contents));
        return constants;
    }

    ref1_permissionsImpl populated(ref1_permissionsImpl.Constants constants) {
        ref1_permissionsImpl network = new ref1_permissionsImpl(constants, 0);
        for (int place = 0; place < people.length; place++) {
            network.run_create_account(people[place], contents[place]);
        }
        return network;
    }

    /** Has one person replace their content with the spare one. */
    void edit(int place, Editor editor) {
        Contents old = contents[place];
        contents[place] = contents[people.length];
        contents[people.length] = old;
        editor.edit(old, people[place], contents[place]);
    }

    /** An implementation of edit_owned. */
    interface Editor {
        void edit(Contents old, Person owner, Contents fresh);
    }
}
