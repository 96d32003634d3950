(** The translation: a function from machines to classes. *)

From Eb2jml Require Export Machine Pred Typing Dropped.

Section Rules.
  Context `{Strategy}.

  (** * Actions *)

  (** Rule Asg: [v ≔ E] is [v' = E]. *)
  Definition rule_asg t x (e : term t) : pred := Equal (Id t (Primed x)) e.

  (** Rule NAsg: [v :∣ P] is [P], without the paper's [\exists v']. *)
  Definition rule_nasg (p : pred) : pred := p.

  Definition before_after (a : action) : pred :=
    match a with
    | Becomes t x e => rule_asg t x e
    | BecomesIn t x set => rule_nasg (Member (Id t (Primed x)) set)
    | BecomesSuchThat _ p => rule_nasg p
    end.

  (** Rule Mod: the variables that an event assigns. Then the others. *)
  Definition rule_mod m e :=
    (within (assigned e) (variables m), without (assigned e) (variables m)).

  (** [v == \old(v)] *)
  Definition unchanged (d : declaration) : clause :=
    JEqual (JField (fst d) (snd d)) (JOld (JField (fst d) (snd d))).

  Definition rule_frame (xs : list declaration) := map unchanged xs.

  (** * Events *)

  Definition in_state params (p : pred) : clause := rule_pred p (place [] params).

  Definition in_postcondition m params (p : pred) : clause :=
    rule_pred (ranged p) (place (variables m) params).

  Definition rule_cases m e params (guard : clause) (effects : list clause) : methods := {|
    suffix := label e;
    takes := params;
    guard_ensures := JConnect Iff JResult guard;
    run_cases := [
      {| requires := JGuard;
         assignable := fst (rule_mod m e);
         ensures := effects ++ rule_frame (snd (rule_mod m e)) |};
      {| requires := JNot JGuard; assignable := []; ensures := rule_frame (variables m) |}]
  |}.

  (** [guard_e(x)] and [run_e(x)]. A caller may pass any Java values. *)
  Definition rule_any_explicit m e : methods :=
    rule_cases m e (parameters e)
      (in_state (bound_by e) (conjunction (with_typings (bound_by e) (guards e))))
      (map (in_postcondition m (bound_by e)) (map before_after (actions e))).

  Definition for_some e (ps : list pred) := Quant Existential (bound_by e) (conjunction ps).

  (** The actions that mention a parameter stand with the guards under [∃], if there are any. *)
  Definition some_effect e : list pred :=
    let effects := map before_after (actions e) in
    match filter (fun p => mentions (bound_by e) p) effects with
    | [] => []
    | dependent => [for_some e (guards e ++ dependent)]
    end ++ filter (fun p => negb (mentions (bound_by e) p)) effects.

  (** Rule Any: [guard_e()] and [run_e()]. *)
  Definition rule_any m e : methods :=
    rule_cases m e [] (in_state [] (ranged (for_some e (guards e))))
      (map (in_postcondition m []) (some_effect e)).

  (** The option [--methods]. *)
  Inductive kinds := Both | Paper | Explicit.

  Definition rule_methods (k : kinds) m e : list methods :=
    match parameters e, k with
    | [], _ | _, Explicit => [rule_any_explicit m e]
    | _, Paper => [rule_any m e]
    | _, Both => [rule_any_explicit m e; rule_any m e]
    end.

  (** * The machine *)

  Definition carrier_field (set : string) := JAll (Carrier set).

  Definition rule_constraints m : list clause :=
    map (fun set => JEqual (carrier_field set) (JOld (carrier_field set))) (carrier_sets m)
    ++ map unchanged (constants m).

  Definition rule_carriers m : list clause :=
    map (fun set => JNot (JIsEmpty (carrier_field set))) (carrier_sets m).

  (** The invariants without their dropped variables. *)
  Definition rule_dropped m : list pred :=
    let open := map plain (dropped m) in
    filter (fun p => negb (mentions open p)) (invariants m)
    ++ eliminate (length open) open
         (flat_map conjuncts (filter (fun p => mentions open p) (invariants m))).

  Definition fields m := constants m ++ variables m.

  (** Rule Inv: each axiom and each invariant is an invariant of the class. *)
  Definition rule_inv m : list clause :=
    map (in_state []) (with_typings (map plain (fields m)) (axioms m ++ rule_dropped m)).

  Definition rule_initially m : list clause :=
    map (fun a => JConnect Implies JInitialised (in_state [] (ranged (before_after a))))
      (initialisation m).

  (** Rule M. *)
  Definition rule_m (k : kinds) (m : machine) : class := {|
    set_fields := carrier_sets m;
    model_fields := fields m;
    constraints := rule_constraints m;
    class_invariants := JInitialised :: rule_carriers m ++ rule_inv m;
    initially := rule_initially m;
    members := flat_map (rule_methods k m) (events m)
  |}.
End Rules.
