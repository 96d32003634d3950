package eb2jml.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class CarrierElementTest {
    private static final class Person extends CarrierElement {
        Person(String name) {
            super(name);
        }
    }

    @Test
    void numberedElementsAreNamedInOrderAndNew() {
        BSet<Person> people = CarrierElement.numbered("p", 3, Person::new);
        assertEquals("{p1, p2, p3}", people.toString());
        assertTrue(people.intersection(CarrierElement.numbered("p", 3, Person::new)).isEmpty());
    }
}
