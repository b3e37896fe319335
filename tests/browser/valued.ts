import { visit } from "./page";

visit("the angel is undefined, until a least general definition lets it out", async (ui) => {
  const { page, button, lesson, shows } = ui;
  await lesson("Wings and limbs");
  await shows("Theory", /abnormal_flies\(penguin\).*Accuracy3 is 100%/s);
  await button("Regions").click();
  await button("flies(angel) is undefined").click();
  await shows("Why", /flies\(angel\).*undefined.*-flies\(angel\)/s);
  await button("flies(stone) is unknown").waitFor();
  await lesson("When to be general");
  await shows("Theory", "attacker_neg");
  await button("Regions").click();
  await button("attacker(flo) is undefined").waitFor();
  await page
    .getByRole("group", { name: "The concept" })
    .getByRole("button", { name: "Least general" })
    .click();
  await button("attacker(flo) is false").waitFor();
});

visit("the alternating fixpoint is stepped through beside the answer sets", async (ui) => {
  const { box, button, lesson, shows } = ui;
  await lesson("The well-founded model");
  await shows("Well-founded model", /This is the fixpoint.*Answer set 2/s);
  await button("First half round").click();
  await button("Next half round").click();
  await button("Next half round").click();
  await shows("Well-founded model", "Then wins(e) is derived");
  await box("Background knowledge").fill("a. -a :- not b.");
  await button("Next half round").waitFor();
  await shows("Well-founded model", /contradictory.*-a :- not b\./s);
});
