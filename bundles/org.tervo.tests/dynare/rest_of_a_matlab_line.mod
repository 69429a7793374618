var y; varexo e; parameters a;
a = 0.5;
model; y = a*y(-1) + 0.2*y(+1) + e; end;
h = 0.1; a = 2*h;
shocks; var e; periods 1; values 1; end;
perfect_foresight_setup(periods = 5);
tic; perfect_foresight_solver; toc;
