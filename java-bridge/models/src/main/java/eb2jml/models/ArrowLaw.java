package eb2jml.models;

/** What a set of relations may demand of its members. An injection is also functional. */
enum ArrowLaw {
    TOTAL, SURJECTIVE, FUNCTIONAL, INJECTIVE
}
