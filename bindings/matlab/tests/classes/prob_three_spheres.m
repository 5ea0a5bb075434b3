classdef prob_three_spheres < problem
    % Symbols as properties, an N of its own, nested abbreviations, two outputs of different
    % shapes, and sample fields in another order.

    properties
        N = 3
        centres = sym('c%d%d', [3, 3])
        squares = sym('r', [1, 3])
    end

    methods

        function [in, out] = gen_arg_subs(obj)
            in.centres = obj.centres;
            in.squares = obj.squares;
            syms x y h real;
            out.ground = [x, y];
            out.height = h;
        end

        function [eqs, abbr] = gen_eqs_sym(obj)
            [~, out] = gen_arg_subs(obj);
            point = [out.ground, out.height]';
            abbr = struct([]);
            for k = 1:obj.N
                [offset, length2] = deal(sprintf('offset_%d', k), sprintf('length_%d', k));
                eqs(k) = norm(point)^2 - 2 * dot(point, obj.centres(:, k)) + sym(offset); %#ok<AGROW>
                abbr = catstruct(abbr, struct(offset, sym(length2) - obj.squares(k)), ...
                                 struct(length2, sum(obj.centres(:, k).^2)));
            end
        end

        function [in, out] = rand_arg_zp(obj, p)
            [in, out] = obj.plant(sym(randi(p, 3, 1)) / 7, sym(randi(p, 3)) * p - randi(p, 3));
        end

        function [in, out] = rand_arg_rl(obj)
            [in, out] = obj.plant(randn(3, 1), randn(3));
        end

        function [in, out] = plant(~, point, centres)
            in.squares = sum((centres - point).^2);
            in.centres = centres;
            out.height = point(3);
            out.ground = point(1:2).';
        end

    end
end
