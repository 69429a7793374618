var q y; varexo e;
model; q = steady_state(q); y = 0.6*y(-1) + 0.1*y(+1) + q + e; end;
initval; q = 0.6; end;
steady;
shocks; var e; periods 2; values 1; end;
simul(periods = 5);
