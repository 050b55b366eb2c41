% The tests of the Octave functions. scripts/test runs them.
addpath(fileparts(mfilename('fullpath')));
pair = mfx_run('generate', 'bfbm', 'hurst', [0.5 0.8], 'rho', 0.5, 'length', 1500);
[x, y] = deal(pair(:, 1), pair(:, 2));

boxes = reshape(cumsum(x - mean(x)), 30, []);
line = [ones(30, 1), (1:30)'];
result = mfx_run('analyze', x, 'method', 'dfa', 'scales', [30 100 300], 'fit', 'all');
assert(result.by_scale.F(1), sqrt(mean(mean((boxes - line * (line \ boxes)) .^ 2))), -1e-10);

assert(mfx_analyze(x, y, 'dfa', [-2 2]).by_q, mfx_analyze(x', y', 'method', 'dfa', 'q', [-2 2]).by_q);
assert(mfx_analyze(x, y, 'q', 2).document.results.method, mfx_analyze(x, y).document.results.method);
assert(mfx_analyze(x, y, 'surrogates', 39).document.verdict.linked);
assert(mfx_analyze(x, y, 'fit', {[4 16], [16 64]}).summary.fit, {'4-16'; '16-64'});
assert(any(strcmp(mfx_analyze(cumsum(x), y).warnings.code, 'looks-integrated')));
assert(numel(mfx_analyze(x, y, 'control', x .^ 2).document.input.controls), 1);

groups = mfx_run('each', {x, y, x .^ 2, y(1:999)}, 'groups', {'a', 'a', 'b', 'b'}, 'method', 'dfa');
assert(groups.subjects.points, [1500; 1500; 1500; 999]);
cells = mfx_run('generate', 'cascade', 'levels', 7);
assert(sum(sum(cells(1:64, 65:128))) / sum(cells(:)), 0.2, 1e-12);
assert(mfx_run('field', cells(1:64, :), 'mean', 'keep').document.input.shape, [64; 128]);
try
  mfx_run('analyze', x, 'surogates', 9);
  error('A mistyped option was taken.');
catch fault
  assert(strfind(fault.message, 'Did you mean ''surrogates''?') > 0);
end
% This needs more than the 1 MiB of stack that a JVM leaves its first thread by default.
square = 300 * eye(300) + rand(300);
assert(inv(square) * square, eye(300), 1e-12);
assert(isempty(getenv('JAVA_TOOL_OPTIONS')) || isempty(strfind(getenv('JAVA_TOOL_OPTIONS'), 'Primordial')));
disp('Octave: passed');
