package example;

import traffic_light.crossing;

/** The pedestrian crossing of {@code crossing}, in an enum and two flags. */
public final class Crossing extends crossing {
    private Colour shown; //@ in light;
    private boolean pressed; //@ in waiting;
    private boolean walking; //@ in walk;

    //@ private represents light = shown;
    //@ private represents waiting = pressed;
    //@ private represents walk = walking;

    public Crossing() {
        shown = Colour.red;
        pressed = false;
        walking = false;
        //@ set initialised = true;
    }

    /*@ private normal_behavior
      @   ensures \result == (shown == Colour.green ? Colour.amber
      @       : shown == Colour.amber ? Colour.red : Colour.green);
      @ pure helper @*/
    private Colour following() {
        switch (shown) {
            case green: return Colour.amber;
            case amber: return Colour.red;
            default: return Colour.green;
        }
    }

    @Override
    public boolean guard_press() {
        return !pressed;
    }

    @Override
    public void run_press() {
        if (guard_press()) {
            pressed = true;
        }
    }

    @Override
    public boolean guard_show(Colour next) {
        return next == following() && !walking;
    }

    @Override
    public void run_show(Colour next) {
        if (guard_show(next)) {
            shown = next;
        }
    }

    // The contracts of these two say that a colour exists, which RAC checks but ESC cannot prove.

    //@ skipesc
    @Override
    public boolean guard_show() {
        return guard_show(following());
    }

    //@ skipesc
    @Override
    public void run_show() {
        run_show(following());
    }

    @Override
    public boolean guard_start_walk() {
        return shown == Colour.red && pressed;
    }

    @Override
    public void run_start_walk() {
        if (guard_start_walk()) {
            walking = true;
            pressed = false;
        }
    }

    @Override
    public boolean guard_stop_walk() {
        return walking;
    }

    @Override
    public void run_stop_walk() {
        if (guard_stop_walk()) {
            walking = false;
        }
    }

    /** What the cars see. */
    public Colour shown() {
        return shown;
    }
}
