package example;

import java.util.List;
import java.util.Random;
import traffic_light.crossing.Colour;

/** Calls the crossing's events at random, enabled or not. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Crossing crossing = new Crossing();
        List<Colour> colours = List.of(Colour.red, Colour.amber, Colour.green);
        Random random = new Random(1);
        for (int step = 0; step < 200; step++) {
            switch (random.nextInt(5)) {
                case 0:
                    crossing.run_press();
                    break;
                case 1:
                    crossing.run_show(colours.get(random.nextInt(3)));
                    break;
                case 2:
                    crossing.run_show();
                    break;
                case 3:
                    crossing.run_start_walk();
                    break;
                default:
                    crossing.run_stop_walk();
            }
        }
        System.out.println("The light is " + crossing.shown() + ".");
    }
}
