var y; varexo e; parameters a b;
a = 0.5;
b = 1;
model; y = a*y(-1) + 0.2*y(+1) + b + e; end;
steady_state_model; y = 1; end;
steady(nocheck);
endval; e = 1; end;
simul(periods = 5);
