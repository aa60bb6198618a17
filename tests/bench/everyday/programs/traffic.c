// Drives cars round a ring road, where random braking makes jams appear from nothing.
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int place, speed, top;
    long seed, driven, stops;
} Car;

static int min(int a, int b) { return a < b ? a : b; }

static void drive(Car *car, int ahead, int road) {
    car->seed = car->seed * 48271 % 2147483647;
    int gap = (ahead - car->place - 1 + road) % road;
    int speed = min(min(car->speed + 1, car->top), gap);
    if (speed > 0 && car->seed % 100 < 25) speed--;
    if (speed == 0 && car->speed > 0) car->stops++;
    car->place = (car->place + speed) % road;
    car->speed = speed;
    car->driven += speed;
}

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    int count = (int)strtol(argv[1], NULL, 10), road = count * 7;
    long ticks = strtol(argv[2], NULL, 10);
    Car *cars = malloc(count * sizeof *cars);
    if (count < 1 || !cars) return 1;
    for (int i = 0; i < count; i++)
        cars[i] = (Car){.place = i * 7, .top = i % 10 == 0 ? 4 : 5, .seed = i * 7919L + 1};

    for (long t = 0; t < ticks; t++) {
        int first = cars[0].place;
        for (int i = 0; i < count; i++)
            drive(&cars[i], i + 1 < count ? cars[i + 1].place : first, road);
    }
    long driven = 0, stops = 0, standing = 0;
    for (int i = 0; i < count; i++) {
        driven += cars[i].driven;
        stops += cars[i].stops;
        standing += cars[i].speed == 0;
    }
    printf("mean speed %.4f, %ld stops, %ld cars standing at the end\n",
           (double)driven / count / ticks, stops, standing);
    free(cars);
    return 0;
}
